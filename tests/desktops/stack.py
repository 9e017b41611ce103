"""The stack that the trials run, and what it must do when it is shut down."""

import json
from collections.abc import Sequence
from typing import Any

from machine import Failure, Machine
from places import STACK_FILE

IN_ORDER = ["drain ran", "web asked", "web stopped", "db asked", "db stopped", "cleanup ran"]


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise Failure(f"{what}: {found}, and not {wanted}")


class Stack:
    """A slow database, a web server that depends on it, and a hook on either side. It sees events from now on."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.earlier_lines = len(machine.lines("events"))

    def write(self, web_seconds: float = 0.5, more: str = "") -> None:
        ready = "ready: {log: ready, timeout: 5m}"
        self.machine.write(STACK_FILE, f"""name: shop
services:
  my_db: {{command: [worker, db, "12"], {ready}, stop: {{timeout: 20s}}}}
  web: {{command: [worker, web, "{web_seconds}"], {ready}, depends_on: my_db}}
hooks:
  drain: {{command: [worker, drain]}}
  cleanup: {{command: [worker, cleanup], stage: cleanup}}
{more}""")

    def lastcall(self, arguments: str) -> str:
        return self.machine.user(f"lastcall {arguments} -f {STACK_FILE}")

    def status(self) -> Any:
        return json.loads(self.lastcall("status --json"))

    def protection(self, name: str) -> Any:
        return next(each for each in self.status()["protections"] if each["name"] == name)

    def lines(self) -> list[str]:
        return [line for line in self.machine.lines("events")[self.earlier_lines:] if line]

    def events(self) -> list[list[str]]:
        """Each is who, what happened and, from a hook, the trigger."""
        return [line.split()[1:] for line in self.lines() if not line.startswith("{")]

    def wait_for(self, event: str) -> None:
        self.machine.wait(lambda: event.split() in [words[:2] for words in self.events()], f'"{event}"')

    def wait_until_gone(self) -> None:
        self.machine.wait_inside("! pgrep -x 'lastcall|lastcall-keeper|lastcall-tray|worker' > /dev/null")
        self.machine.root("send-report")

    def expect_events(self, wanted: Sequence[str]) -> None:
        expect("events", [" ".join(words[:2]) for words in self.events() if words[1] != "up"], list(wanted))

    def expect_untouched(self) -> None:
        self.expect_events([])
        status = self.status()
        expect("the shutdown", status["shutdown"], None)
        expect("services with a process", sum(bool(each["pid"]) for each in status["services"]), 2)

    def expect_hooks_told(self, trigger: str) -> None:
        expect("the hooks' triggers", [words[2:] for words in self.events() if words[1] == "ran"], [[trigger]] * 2)

    def report(self) -> Any:
        reports = [json.loads(line) for line in self.lines() if line.startswith("{")]
        expect("the number of reports", len(reports), 1)
        return reports[0]

    def expect_clean_shutdown(self, trigger: str) -> None:
        self.expect_events(IN_ORDER)
        self.expect_hooks_told(trigger)
        expect("the report's trigger", self.report()["trigger"], trigger)
        expect("the report is clean", self.report()["clean"], True)
