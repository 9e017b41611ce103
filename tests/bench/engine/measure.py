#!/usr/bin/env python3
"""Times Lastcall beside the floor, and beside whichever other process managers are installed, and prints a table."""

import argparse
import json
import math
import os
import random
import resource
import select
import shlex
import shutil
import signal
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from terminals import bare_reader, echo_times

BUILD = Path(__file__).resolve().parents[3] / "build"
LASTCALL = os.environ.get("LASTCALL", BUILD / "bin/lastcall")
CHAIN = 10
FLOOD_LINES = 1_000_000
IDLE_SECONDS = 2


def floor(home, command, count, chained):
    return [BUILD / "testbin/bench-floor", str(count), "in-turn" if chained else "together", *command]


def lastcall(home, command, count, chained):
    with open(home / "lastcall.yaml", "w") as file:
        print("services:", file=file)
        for n in range(count):
            print(f"  s{n}:\n    command: {json.dumps(command)}", file=file)
            if chained and n:
                print(f"    depends_on: [s{n - 1}]", file=file)
    return [LASTCALL, "up"]


def with_terminals(home, command, count, chained):
    arguments = lastcall(home, command, count, chained)
    with open(home / "lastcall.yaml", "a") as file:
        print("terminal: true", file=file)
    return arguments


def other(home, command, count, chained):
    """Another build of Lastcall, to compare with."""
    return [os.environ["LASTCALL_OTHER"], *lastcall(home, command, count, chained)[1:]]


def supervisord(home, command, count, chained):
    # The processes of one program stop together, and programs take turns.
    programs, each = (count, 1) if chained else (1, count)
    with open(home / "supervisord.conf", "w") as file:
        print("[supervisord]\nnodaemon=true\nminfds=8192\nchildlogdir=.", file=file)
        for n in range(programs):
            print(f"[program:s{n}]\ncommand={shlex.join(command)}\npriority={n}\nstartsecs=0", file=file)
            print(f"numprocs={each}\nprocess_name=p%(process_num)d", file=file)
    return ["supervisord", "-c", "supervisord.conf"]


def foreman(home, command, count, chained):
    (home / "Procfile").write_text(f"s: {shlex.join(command)}\n")
    return ["foreman", "start", "-m", f"s={count}"]


def pm2(home, command, count, chained):
    app = {"script": command[0], "args": command[1:], "interpreter": "none"}
    (home / "apps.json").write_text(json.dumps([{"name": f"s{n}", **app} for n in range(count)]))
    return ["pm2-runtime", "start", "apps.json"]


MANAGERS = {"floor": floor, "lastcall": lastcall, "terminals": with_terminals, "other": other,
            "supervisord": supervisord, "foreman": foreman, "pm2-runtime": pm2}


def is_available(manager):
    if manager == "other":
        return "LASTCALL_OTHER" in os.environ
    return manager in ("floor", "lastcall", "terminals") or shutil.which(manager)


def tree(root):
    """The process and all its descendants."""
    children = {}
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            children.setdefault(int(stat.read_text().rpartition(")")[2].split()[1]), []).append(int(stat.parent.name))
        except OSError:
            pass
    found = [root]
    for pid in found:
        found += children.get(pid, [])
    return found


def summed(pids, pattern, *keys):
    lines = (line for pid in pids for path in Path(f"/proc/{pid}").glob(pattern) for line in path.read_text().splitlines())
    return sum(int(line.split()[1]) for line in lines if line.startswith(keys))


def scratch_variables(home):
    return {"PATH": os.environ["PATH"], "HOME": home, "XDG_RUNTIME_DIR": home, "LANG": "C.UTF-8",
            "DBUS_SYSTEM_BUS_ADDRESS": "unix:path=/nonexistent", "PM2_DISABLE_VERSION_CHECK": "true"}


def usual_limit():
    resource.setrlimit(resource.RLIMIT_NOFILE, (1024, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))


class Running:
    """One manager with its services, in a scratch home."""

    def __init__(self, manager, count, chained=False, arguments=()):
        self.home = Path(tempfile.mkdtemp(prefix="lastcall-bench-"))
        self.count = count
        (self.home / "marks").touch()
        service = [str(BUILD / "testbin/bench-service"), str(self.home / "marks"), *arguments]
        command = MANAGERS[manager](self.home, service, count, chained)
        self.launched = time.monotonic()
        self.process = subprocess.Popen(command, cwd=self.home, env=scratch_variables(self.home), stdin=subprocess.DEVNULL,
                                        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, preexec_fn=usual_limit)

    def marks(self, event):
        """Waits until every service has made this mark, and gives its time by pid."""
        deadline = time.monotonic() + 180
        while time.monotonic() < deadline:
            rows = [line.split() for line in (self.home / "marks").read_text().splitlines()]
            found = {int(row[1]): float(row[2]) for row in rows if row[0] == event}
            if len(found) >= self.count:
                return found
            time.sleep(0.1)
        raise TimeoutError(f"not every service came to be {event}")

    def stop(self):
        """Milliseconds from SIGTERM until the manager has exited."""
        exited = os.pidfd_open(self.process.pid)
        began = time.monotonic()
        self.process.terminate()
        select.select([exited], [], [], 180)
        took = time.monotonic() - began
        os.close(exited)
        self.marks("stopped")
        return took * 1000

    def __enter__(self):
        return self

    def __exit__(self, *problem):
        if self.process.poll() is None:
            pids = tree(self.process.pid)
            for number in (signal.SIGSTOP, signal.SIGKILL):
                for pid in pids:
                    os.kill(pid, number)
        self.process.wait()
        shutil.rmtree(self.home, ignore_errors=True)


def measure(manager, count):
    row = {}
    with Running(manager, count) as running:
        up = running.marks("up")
        row["start ms"] = (max(up.values()) - running.launched) * 1000
        time.sleep(1)
        own = set(tree(running.process.pid)) - set(up)
        switches = -summed(own, "task/*/status", "voluntary_ctxt", "nonvoluntary_ctxt")
        time.sleep(IDLE_SECONDS)
        switches += summed(own, "task/*/status", "voluntary_ctxt", "nonvoluntary_ctxt")
        row["memory MB"] = summed(own, "smaps_rollup", "Pss:") / 1024
        row["wake-ups/s"] = switches / IDLE_SECONDS
        row["stop ms"] = running.stop()
    with Running(manager, CHAIN, chained=True) as running:
        running.marks("up")
        time.sleep(0.5)
        row["chain ms"] = running.stop()
    with Running(manager, 1, arguments=[str(FLOOD_LINES)]) as running:
        seconds = max(running.marks("printed").values()) - max(running.marks("up").values())
        row["logs MB/s"] = FLOOD_LINES * 100 / 1e6 / seconds
    return row


def bare_terminal_speed():
    with tempfile.NamedTemporaryFile("r") as marks:
        with bare_reader([BUILD / "testbin/bench-service", marks.name, str(FLOOD_LINES)]):
            while len(rows := Path(marks.name).read_text().splitlines()) < 2:
                time.sleep(0.1)
    return FLOOD_LINES * 100 / 1e6 / (float(rows[1].split()[2]) - float(rows[0].split()[2]))


def ratio_text(runs, others, column):
    """The median of the ratios of runs of the same round, and the range that holds it with 95 % confidence."""
    ratios = sorted(run[column] / other[column] for run, other in zip(runs, others))
    outside = max(math.floor(len(ratios) / 2 - 0.98 * math.sqrt(len(ratios))), 0)
    return f"{statistics.median(ratios):.2f} ({ratios[outside]:.2f} to {ratios[-1 - outside]:.2f})"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--services", type=int, default=100)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("managers", nargs="*", help=f"of {', '.join(MANAGERS)}; all that are installed by default")
    options = parser.parse_args()
    managers = options.managers or [name for name in MANAGERS if is_available(name)]
    rows = {manager: [] for manager in managers}
    bare_speeds, echoes = [], []
    for _ in range(options.runs):
        # A manager's start is slowed by what the one before has left behind, so none always follows the same.
        for manager in random.sample(managers, len(managers)):
            rows[manager].append(measure(manager, options.services))
            if manager == "terminals":
                bare_speeds.append(bare_terminal_speed())
                echoes.append(echo_times(LASTCALL, scratch_variables))

    columns = list(rows[managers[0]][0])
    print(f"{options.services} services, medians of {options.runs} runs, load {os.getloadavg()[0]:.1f}")
    print(" " * 12 + "".join(f"{column:>12}" for column in columns))
    for manager, runs in rows.items():
        print(f"{manager:12}" + "".join(f"{statistics.median(run[c] for run in runs):12.1f}" for c in columns))
    for manager, base in (("lastcall", "other"), ("terminals", "lastcall")):
        if manager in rows and base in rows:
            texts = (f"{c.split()[0]} {ratio_text(rows[manager], rows[base], c)}" for c in columns if c != "wake-ups/s")
            print(f"{manager} / {base}: " + ", ".join(texts))
    if bare_speeds:
        print(f"A bare reader of a terminal: {statistics.median(bare_speeds):.1f} MB/s")
        for viewer in echoes[0]:
            print(f"A key's echo through {viewer}: {statistics.median(run[viewer] for run in echoes):.0f} microseconds")


if __name__ == "__main__":
    main()
