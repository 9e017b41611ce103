#!/usr/bin/env python3
"""Measures lastcall-tray with 100 services, on a display of its own: measure.py [FOLDER_OF_THE_PROGRAMS]

It needs Xvfb, openbox, trayer, xdotool and xprop (./dev packages test).
"""

import json
import os
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

SERVICES = 100
LAUNCHES = 9
IDLE_SECONDS = 30
FLOOD_SECONDS = 40

# Writes coloured lines of 100 bytes at 50 MB/s, and notes how much it has written.
FLOOD = """
import os, sys, time
chunk = b"".join(b"\\x1b[32mGET\\x1b[0m /orders/%05d " % n + b"x" * 72 + b"\\n" for n in range(5000))
start, written = time.monotonic(), 0
while True:
    written += sys.stdout.buffer.write(chunk)
    with open("rate.new", "w") as rate:
        rate.write(str(written / (time.monotonic() - start) / 1e6))
    os.replace("rate.new", "rate")
    time.sleep(max(0, start + written / 50e6 - time.monotonic()))
"""


def wait_for(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 60
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("a condition did not come true within a minute")
        time.sleep(0.05)


def pss_megabytes(pid: int) -> float:
    lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("Pss:")) * 1024 / 1e6


def switches(pid: int) -> int:
    """How often the process's threads have been given the processor."""
    return sum(
        int(line.split()[1])
        for status in Path(f"/proc/{pid}/task").glob("*/status")
        for line in status.read_text().splitlines()
        if "ctxt_switches" in line
    )


def gui_cpu_ms(pid: int) -> float:
    return int(Path(f"/proc/{pid}/task/{pid}/schedstat").read_text().split()[0]) / 1e6


class Bench:
    def __init__(self, programs: Path, cleanup: ExitStack) -> None:
        self.programs = programs
        self.cleanup = cleanup
        self.home = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        self.env = {"PATH": os.environ["PATH"], "HOME": str(self.home), "XDG_RUNTIME_DIR": str(self.home)}
        self.env |= {f"DBUS_{bus}_BUS_ADDRESS": "unix:path=/nonexistent" for bus in ("SESSION", "SYSTEM")}
        self.env |= {"LC_ALL": "C.UTF-8", "SHELL": "/bin/sh"}
        server = self.spawn("Xvfb", "-displayfd", "1", "-screen", "0", "1920x1200x24", "-nolisten", "tcp", "-noreset")
        self.env["DISPLAY"] = ":" + self.line_from(server)
        self.spawn("openbox", "--startup", "touch managed")
        wait_for((self.home / "managed").exists)
        self.spawn("trayer")

        services: dict[str, object] = {f"service-{n}": ["sleep", "86400"] for n in range(1, SERVICES)}
        services["flood"] = {"command": [sys.executable, "flood.py"], "autostart": False}
        (self.home / "flood.py").write_text(FLOOD)
        (self.home / "lastcall.yaml").write_text(json.dumps({"name": "bench", "services": services}))
        cleanup.callback(self.run, str(programs / "lastcall"), "down")
        self.run(str(programs / "lastcall"), "up", "--detach")

    def spawn(self, *command: str) -> "subprocess.Popen[str]":
        process = subprocess.Popen(
            command, env=self.env, cwd=self.home, text=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
        )
        self.cleanup.callback(process.wait)
        self.cleanup.callback(process.terminate)
        return process

    def run(self, *command: str) -> None:
        subprocess.run(command, env=self.env, cwd=self.home, check=True, stdout=subprocess.DEVNULL)

    @staticmethod
    def line_from(process: "subprocess.Popen[str]") -> str:
        assert process.stdout
        return process.stdout.readline().strip()

    def start_app(self, *arguments: str) -> "subprocess.Popen[str]":
        return self.spawn(str(self.programs / "lastcall-tray"), *arguments)

    def quit_app(self, app: "subprocess.Popen[str]") -> None:
        self.run(str(self.programs / "lastcall-tray"), "--quit")
        app.wait()

    def round_trip(self) -> float:
        """Seconds until the GUI thread answers the request that a second `lastcall-tray --background` makes."""
        with socket.socket(socket.AF_UNIX) as caller:
            start = time.monotonic()
            caller.connect(str(self.home / "lastcall/tray/tray"))
            caller.sendall(b'{"version": 1, "quiet": true}\n')
            caller.recv(100)
            return time.monotonic() - start

    def launch(self) -> float:
        """Seconds until the window is active and the event loop has had its turn twice more, and so has drawn it."""
        time.sleep(1)
        spy = self.spawn("xprop", "-root", "-spy", "_NET_ACTIVE_WINDOW")
        self.line_from(spy)
        start = time.monotonic()
        app = self.start_app()
        while self.line_from(spy).endswith("0x0"):
            pass
        self.round_trip()
        self.round_trip()
        taken = time.monotonic() - start
        spy.terminate()
        self.quit_app(app)
        return taken

    def idle(self, title: str, app: "subprocess.Popen[str]") -> None:
        time.sleep(35)  # Qt's pool keeps an idle thread for 30 s.
        before = switches(app.pid)
        time.sleep(IDLE_SECONDS)
        wakes = switches(app.pid) - before
        print(f"{title}: {pss_megabytes(app.pid):.1f} MB (PSS), {wakes} wake-ups in {IDLE_SECONDS} s", flush=True)

    def flood(self, app: "subprocess.Popen[str]") -> None:
        self.run(str(self.programs / "lastcall"), "start", "flood")
        waits: list[float] = []
        busy: list[float] = []
        memory: list[str] = []
        for _ in range(4):
            end = time.monotonic() + FLOOD_SECONDS / 4
            while time.monotonic() < end:
                before = gui_cpu_ms(app.pid)
                waits.append(self.round_trip() * 1000)
                busy.append(gui_cpu_ms(app.pid) - before)
                time.sleep(0.005)
            memory.append(f"{pss_megabytes(app.pid):.1f}")
        rate = float((self.home / "rate").read_text())
        self.run(str(self.programs / "lastcall"), "stop", "flood")
        print(
            f"flood of {rate:.1f} MB/s: of {len(waits)} answers the slowest took {max(waits):.0f} ms, and 99 % at most "
            f"{statistics.quantiles(waits, n=100)[-1]:.0f} ms; the GUI thread worked at most {max(busy):.0f} ms "
            f"before one; PSS by quarter {', '.join(memory)} MB",
            flush=True,
        )


def main() -> None:
    with ExitStack() as cleanup:
        bench = Bench(Path(sys.argv[1] if len(sys.argv) > 1 else "build/bin").resolve(), cleanup)
        print(f"load average at the start: {os.getloadavg()[0]:.1f}")
        times = [bench.launch() for _ in range(LAUNCHES)]
        print(f"window up: median {statistics.median(times):.2f} s, slowest {max(times):.2f} s", flush=True)

        app = bench.start_app("--background")
        bench.idle("hidden from the start", app)
        bench.start_app().wait()
        time.sleep(2)
        bench.flood(app)
        bench.run("xdotool", "key", "alt+F4")
        bench.idle("hidden after the flood", app)
        bench.quit_app(app)
        print(f"load average at the end: {os.getloadavg()[0]:.1f}")


if __name__ == "__main__":
    main()
