#!/usr/bin/env python3
"""Runs crash loops and a flood of output under one engine, and prints its memory and descriptors as time passes."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import LASTCALL, scratch_variables, summed, tree

CRASH_LOOPS = 4
SAMPLES = 6

# 100-byte lines at 10 MB/s.
FLOOD = """
import sys, time
chunk, start, written = (b"x" * 99 + b"\\n") * 5000, time.monotonic(), 0
while True:
    written += sys.stdout.buffer.write(chunk)
    time.sleep(max(0, start + written / 10e6 - time.monotonic()))
"""


def stack():
    again = {"when": "always", "delay": "100ms", "max_delay": "100ms", "limit": 0}
    services = {f"crash{n}": {"command": "echo crashing; exit 1", "restart": again} for n in range(CRASH_LOOPS)}
    services["flood"] = {"command": [sys.executable, "-c", FLOOD], "health": {"command": "true", "interval": "1s"}}
    return {"services": services}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=60)
    minutes = parser.parse_args().minutes
    with tempfile.TemporaryDirectory(prefix="lastcall-bench-") as home:
        Path(home, "lastcall.yaml").write_text(json.dumps(stack()))
        place = {"cwd": home, "env": scratch_variables(home), "stdin": subprocess.DEVNULL}
        # The output is read, so that it passes through the engine as it would on its way to a terminal.
        engine = subprocess.Popen([LASTCALL, "up"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **place)
        reader = subprocess.Popen(["wc", "-c"], stdin=engine.stdout, stdout=subprocess.PIPE, text=True)
        try:
            print("minute  restarts  engine MB  fork server MB  flood's keeper MB  descriptors   (MB: RssAnon)")
            for sample in range(1, SAMPLES + 1):
                time.sleep(minutes * 60 / SAMPLES)
                services = json.loads(subprocess.check_output([LASTCALL, "status", "--json"], **place))["services"]
                flood = next(service["pid"] for service in services if service["name"] == "flood")
                processes = [engine.pid, tree(engine.pid)[1], summed([flood], "status", "PPid:")]
                sizes = [summed([pid], "status", "RssAnon:") / 1024 for pid in processes]
                print(f"{minutes * sample / SAMPLES:6.1f}{sum(service['restarts'] for service in services):10}"
                      f"{sizes[0]:11.2f}{sizes[1]:16.2f}{sizes[2]:19.2f}{len(os.listdir(f'/proc/{engine.pid}/fd')):13}",
                      flush=True)
        finally:
            engine.terminate()
            engine.wait()
        print(f"{int(reader.communicate()[0]) / 1e9:.1f} GB of output were shown")


if __name__ == "__main__":
    main()
