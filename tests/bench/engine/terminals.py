"""The two figures that only terminals have: how fast output passes through one, and how soon a key is echoed."""

import json
import os
import pty
import select
import shutil
import statistics
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

KEYS = 300


@contextmanager
def bare_reader(command):
    """Runs the command in a terminal, and throws its output away meanwhile."""
    master, slave = pty.openpty()
    with subprocess.Popen(command, stdout=slave) as service:
        with subprocess.Popen(["cat"], stdin=master, stdout=subprocess.DEVNULL) as reader:
            yield
            reader.terminate()
        service.terminate()
    os.close(master)
    os.close(slave)


def read_until(terminal, wanted):
    seen = b""
    while wanted not in seen:
        if not select.select([terminal], [], [], 30)[0]:
            raise TimeoutError(f"{wanted!r} was not shown")
        seen += os.read(terminal, 65536)


def time_keys(command, home, variables):
    """Median microseconds from writing a key to a viewer's terminal until the viewer has written its echo."""
    pid, terminal = pty.fork()
    if pid == 0:
        os.chdir(home)
        os.execvpe(command[0], command, {**variables, "TERM": "xterm-256color"})
    read_until(terminal, b"listening")
    times = []
    for count in range(KEYS):
        time.sleep(0.005)
        began = time.perf_counter()
        os.write(terminal, b"@")
        read_until(terminal, b"@")
        times.append(time.perf_counter() - began)
        if count % 20 == 19:
            os.write(terminal, b"\r")
            while select.select([terminal], [], [], 0.02)[0]:
                os.read(terminal, 65536)
    os.close(terminal)
    os.waitpid(pid, 0)
    return statistics.median(times) * 1e6


def echo_times(lastcall, variables_for):
    """By viewer. tmux is left out if it is not installed."""
    service = "echo listening; exec cat >/dev/null"
    times = {}
    with tempfile.TemporaryDirectory(prefix="lastcall-bench-") as folder:
        home = Path(folder)
        variables = {name: str(value) for name, value in variables_for(home).items()}

        def run(*command):
            subprocess.run(command, cwd=home, env=variables, check=True, stdout=subprocess.DEVNULL)

        (home / "lastcall.yaml").write_text(f"terminal: true\nservices: {{s: {json.dumps(service)}}}\n")
        run(lastcall, "up", "--detach")
        try:
            times["lastcall attach"] = time_keys([str(lastcall), "attach", "s"], home, variables)
        finally:
            run(lastcall, "down")
        if shutil.which("tmux"):
            tmux = ["tmux", "-f", "/dev/null", "-S", str(home / "tmux")]
            run(*tmux, "new-session", "-d", service)
            try:
                times["tmux attach"] = time_keys([*tmux, "attach"], home, variables)
            finally:
                run(*tmux, "kill-server")
    return times
