#!/usr/bin/env python3
"""Times SIGTERM to exit with empty shutdown hooks, for Lastcall::hooks and for the JVM, and prints a table."""

import argparse
import os
import signal
import statistics
import subprocess
import sys
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
SIZES = (1, 100, 1000)
SETTLING_SECONDS = 0.2
UNITY = ("-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0")


def build(folder: Path) -> dict[str, list[str]]:
    """Builds both programs, and gives the command of each."""
    for command in (
        ["cmake", "-S", str(HERE), "-B", str(folder), "-DCMAKE_BUILD_TYPE=Release", *UNITY],
        ["cmake", "--build", str(folder), "--parallel", str(os.cpu_count() or 1)],
        ["javac", "-d", str(folder), str(HERE / "EmptyHooks.java")],
    ):
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return {"Lastcall": [str(folder / "empty_hooks")], "OpenJDK": ["java", "-cp", str(folder), "EmptyHooks"]}


def stop(command: list[str]) -> tuple[float, bytes]:
    """Gives the milliseconds from the signal until the process is reaped, and what it printed meanwhile."""
    environment = {name: value for name, value in os.environ.items() if name != "NOTIFY_SOCKET"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        if process.stdout is None or process.stdout.readline() != b"ready\n":
            process.kill()
            sys.exit(f"{command[0]} did not get ready")
        time.sleep(SETTLING_SECONDS)
        start = time.perf_counter()
        process.send_signal(signal.SIGTERM)
        status = process.wait()
        elapsed = time.perf_counter() - start
        if status != 128 + signal.SIGTERM:
            sys.exit(f"{command[0]} ended with status {status}")
        return elapsed * 1000, process.stdout.read()


def measure(commands: dict[str, list[str]], hooks: int, runs: int) -> dict[str, list[float]]:
    for name, command in commands.items():
        if stop([*command, str(hooks), "count"])[1].count(b".") != hooks:
            sys.exit(f"{name} did not run all of {hooks} hooks")
    times: dict[str, list[float]] = {name: [] for name in commands}
    # In turn, so that a change in the machine's load falls on both.
    for _ in range(runs):
        for name, command in commands.items():
            times[name].append(stop([*command, str(hooks)])[0])
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=21, help="for each program and size (default: %(default)s)")
    parser.add_argument("--build", type=Path, default=HERE.parents[2] / "build" / "bench-library", metavar="FOLDER")
    arguments = parser.parse_args()
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")
    commands = build(arguments.build)
    print(f"SIGTERM to exit in ms: median (least to most) of {arguments.runs} runs\n")
    print("| Hooks | " + " | ".join(commands) + " |\n|---:|---:|---:|")
    for hooks in SIZES:
        times = measure(commands, hooks, arguments.runs).values()
        cells = (f"{statistics.median(each):.1f} ({min(each):.1f} to {max(each):.1f})" for each in times)
        print(f"| {hooks:,} | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
