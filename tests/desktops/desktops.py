"""Real logouts and power-offs in an emulated Debian. docs/platforms.md says how to use it."""

import argparse
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from image import IMAGE, build_image, has_image
from machine import Failure, Machine
from places import PLACES, start_afresh
from stack import Stack
from trials import ALL, KINDS, USUAL, Trial

RESULTS = Path("build/desktops")
PAUSED = RESULTS / "paused"


def run_trial(name: str, machine: Machine, pause: bool) -> str | None:
    """Gives the fault, if there is one, and keeps what is needed to understand it."""
    place, kind = name.split("/")
    results = RESULTS / f"{place}-{kind}"
    results.mkdir(exist_ok=True)
    start_afresh(machine)
    stack = Stack(machine)
    earlier_journal = len(machine.lines("journal"))

    def before_the_end() -> None:
        (results / "status").write_text(stack.lastcall("status") + "\n")
        machine.picture(results / "screen.png")
        if pause:
            PAUSED.touch()
            print(f"{name} waits for ./dev desktops --go", flush=True)
            while PAUSED.exists():
                time.sleep(1)

    try:
        KINDS[kind](Trial(machine, PLACES[place], stack, before_the_end))
        return None
    except (Failure, OSError) as failure:
        return str(failure)
    finally:
        (results / "events").write_text("\n".join(stack.lines()) + "\n")
        (results / "journal").write_text("\n".join(machine.lines("journal")[earlier_journal:]) + "\n")


def run_trials(machine: Machine, arguments: argparse.Namespace) -> int:
    if not has_image():
        if os.geteuid() != 0:
            raise Failure(f"only root can build the image. Run this once with sudo, and XDG_CACHE_HOME={IMAGE.parent}")
        print(f"Building the image in {IMAGE}, which takes a quarter of an hour", flush=True)
        build_image()
    names = arguments.trials or USUAL
    failed = 0
    try:
        if machine.is_on():
            machine.install(arguments.programs)
        for name in names:
            began = time.monotonic()
            if not machine.is_on():
                machine.boot(arguments.programs)
            fault = run_trial(name, machine, arguments.pause)
            failed += fault is not None
            took = f"({time.monotonic() - began:.0f} s)"
            print(f"FAIL  {name}  {took}  {fault}" if fault else f"pass  {name}  {took}", flush=True)
    finally:
        if not arguments.stay:
            machine.switch_off()
    print(f"{len(names) - failed} passed, {failed} failed. The evidence is in {RESULTS}")
    return 1 if failed else 0


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev desktops", description=__doc__)
    parser.add_argument("trials", nargs="*", metavar="TRIAL", help="any of: " + " ".join(ALL))
    parser.add_argument("--programs", type=Path, default=Path("build/bin"), metavar="FOLDER")
    parser.add_argument("--stay", action="store_true", help="leave the machine on, for the next call")
    parser.add_argument("--pause", action="store_true", help="wait for --go before each session is ended")
    running = parser.add_argument_group("for a machine that is on").add_mutually_exclusive_group()
    running.add_argument("--go", action="store_true")
    running.add_argument("--root", metavar="COMMAND")
    running.add_argument("--user", metavar="COMMAND")
    running.add_argument("--picture", type=Path, metavar="FILE.png")
    running.add_argument("--click", nargs=2, type=int, metavar=("X", "Y"))
    running.add_argument("--right-click", nargs=2, type=int, metavar=("X", "Y"))
    running.add_argument("--press", metavar="KEY")
    running.add_argument("--off", action="store_true")
    arguments = parser.parse_args()
    for name in arguments.trials:
        if name not in ALL:
            parser.error(f'there is no trial named "{name}". Choose from: {" ".join(ALL)}')
    return arguments


def main() -> int:
    arguments = read_arguments()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    machine = Machine(RESULTS / "machine")
    if arguments.go:
        PAUSED.unlink(missing_ok=True)
    elif arguments.root:
        print(machine.root(arguments.root))
    elif arguments.user:
        print(machine.user(arguments.user))
    elif arguments.picture:
        machine.picture(arguments.picture)
    elif point := arguments.click or arguments.right_click:
        machine.click(point[0], point[1], "left" if arguments.click else "right")
    elif arguments.press:
        machine.press(arguments.press)
    elif arguments.off:
        machine.switch_off()
    else:
        return run_trials(machine, arguments)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Failure, OSError, subprocess.CalledProcessError) as problem:
        sys.exit(f"./dev desktops: {problem}")
