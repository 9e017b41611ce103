#!/usr/bin/env python3
"""Times `lastcall status` on services that each listen on a port, beside the build that LASTCALL_OTHER names."""

import argparse
import contextlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import LASTCALL, scratch_variables

# Without a port of its own, it takes one from the system. So a build that knows no `ports` key can run it too.
SERVER = """import os, signal, socket
server = socket.create_server(("127.0.0.1", int(os.environ.get("PORT", 0))))
print("listening", flush=True)
signal.pause()
"""


class Stack:
    """One build with its services, in a scratch home."""

    def __init__(self, cleanup, program, count, keys):
        self.program = program
        self.home = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="lastcall-bench-")))
        (self.home / "server.py").write_text(SERVER)
        # The shell stays, so that it is a grandchild of the keeper that listens.
        service = {"command": f"'{sys.executable}' -S server.py; true", "ready": {"log": "listening"}, **keys}
        (self.home / "lastcall.yaml").write_text(
            "services:\n" + "".join(f"  s{n}: {json.dumps(service)}\n" for n in range(count)))
        cleanup.callback(self.run, "down")
        self.run("up", "--detach")
        self.times = []

    def run(self, *arguments):
        return subprocess.run([self.program, *arguments], cwd=self.home, env=scratch_variables(self.home), check=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE).stdout

    def time_status(self):
        began = time.monotonic()
        self.run("status")
        self.times.append((time.monotonic() - began) * 1000)

    def ports_found(self):
        return sum(len(service.get("ports", [])) for service in json.loads(self.run("status", "--json"))["services"])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--services", type=int, default=100)
    parser.add_argument("--runs", type=int, default=41)
    options = parser.parse_args()
    kinds = [("lastcall", LASTCALL, {}), ("lastcall, with `auto`", LASTCALL, {"ports": {"PORT": "auto"}})]
    if "LASTCALL_OTHER" in os.environ:
        kinds.append(("other", os.environ["LASTCALL_OTHER"], {}))
    with contextlib.ExitStack() as cleanup:
        stacks = {name: Stack(cleanup, os.path.abspath(program), options.services, keys) for name, program, keys in kinds}
        for _ in range(options.runs):  # In turns, so that all meet the same load.
            for stack in stacks.values():
                stack.time_status()
        base = statistics.median(stacks.get("other", stacks["lastcall"]).times)
        print("| Build | Ports found | First `status`, ms | Median, ms | Ratio |\n|---|---|---|---|---|")
        for name, stack in stacks.items():
            median = statistics.median(stack.times)
            print(f"| {name} | {stack.ports_found()} | {stack.times[0]:.1f} | {median:.1f} | {median / base:.2f} |")
        if stacks["lastcall"].ports_found() != options.services:
            sys.exit("not every port was found")


if __name__ == "__main__":
    main()
