#!/usr/bin/env python3
"""Times `lastcall check` on each kind of file at growing sizes, up to the limit on services."""

import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from measure import LASTCALL, scratch_variables

SIZES = (50, 500, 5000)
RUNS = 5

# The file to check, the file to write, its head, and its nth entry. Where a format has an order, it is one long chain.
FORMATS = (
    ("lastcall.yaml", "lastcall.yaml", "services:\n  s0: run\n",
     "  s{n}:\n    command: [run, it]\n    env: {{N: {n}}}\n    depends_on: [s{before}]\n"),
    ("process-compose.yaml", "process-compose.yaml", "processes:\n  s0: {command: run}\n",
     "  s{n}:\n    command: run it\n    environment: [N={n}]\n    depends_on: {{s{before}: {{}}}}\n"),
    ("supervisord.conf", "supervisord.conf", "[program:s0]\ncommand=run\n",
     "[program:s{n}]\ncommand=run %(program_name)s\npriority={n}\n"),
    ("Procfile", "Procfile", "s0: run\n", "s{n}: run it\n"),
    ("Procfile", ".env", "V0=x\n", "V{n}=${{V{before}}}\n"),
)


def milliseconds(checked, written, text):
    with tempfile.TemporaryDirectory(prefix="lastcall-bench-") as home:
        Path(home, checked).write_text("s: run\n")
        Path(home, written).write_text(text)
        times = []
        for _ in range(RUNS):
            began = time.monotonic()
            subprocess.run([LASTCALL, "check", "-f", checked], cwd=home, env=scratch_variables(home), check=True,
                           capture_output=True)
            times.append(time.monotonic() - began)
    return statistics.median(times) * 1000


def main():
    print(f"{'ms, by entries':22}" + "".join(f"{size:8}" for size in SIZES))
    for checked, written, head, entry in FORMATS:
        texts = [head + "".join(entry.format(n=n, before=n - 1) for n in range(1, size)) for size in SIZES]
        print(f"{written:22}" + "".join(f"{milliseconds(checked, written, text):8.0f}" for text in texts))


if __name__ == "__main__":
    main()
