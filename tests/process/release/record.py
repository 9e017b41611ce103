#!/usr/bin/env python3
"""record.py PROGRAMS OUTPUT: runs a release's programs on input/, and keeps what they write in the folder OUTPUT.

Run it once for each release, and commit the result. The programs get a fixed folder and a bare environment, so the
files say nothing of the machine. The one edit is that the boot's id in the journal becomes zeros.
"""
import json
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

PROGRAMS, OUTPUT = (Path(argument).resolve() for argument in sys.argv[1:3])
INPUT = Path(__file__).resolve().parent / "input"
HOME = Path("/tmp/lastcall-recording")
PROJECT = HOME / "project"
ENVIRONMENT = {
    "PATH": "/usr/bin:/bin",
    "LANG": "C.UTF-8",
    "HOME": str(HOME),
    "XDG_RUNTIME_DIR": f"{HOME}/run",
    "XDG_STATE_HOME": f"{HOME}/state",
    "XDG_CONFIG_HOME": f"{HOME}/config",
    "DBUS_SESSION_BUS_ADDRESS": "unix:path=/nonexistent",
    "DBUS_SYSTEM_BUS_ADDRESS": "unix:path=/nonexistent",
}


def lastcall(*arguments):
    command = [PROGRAMS / "lastcall", *arguments]
    return subprocess.run(command, cwd=PROJECT, env=ENVIRONMENT, stdout=subprocess.PIPE, check=True).stdout


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "it did not happen"
        time.sleep(0.1)


def only(pattern):
    (path,) = HOME.glob(pattern)
    return path


def keep(name, content):
    (OUTPUT / name).write_bytes(content)


def record_shutdown_under_way():
    journal = only("state/lastcall/stacks/*/journal")
    wait_for(lambda: b'"started":"gate"' in journal.read_bytes())
    wait_for(lambda: b"gate" in only("state/lastcall/stacks/*/keepers-*").read_bytes())
    content = journal.read_bytes()
    boot = json.loads(content.splitlines()[0])["boot"]
    keep("journal", content.replace(boot.encode(), b"00000000-0000-0000-0000-000000000000"))
    keep("slot_table", only("state/lastcall/stacks/*/keepers-*").read_bytes())


def record_conversation():
    received = []
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(str(only("run/lastcall/*/control")))
        lines = connection.makefile("rb")
        for line in (INPUT / "requests.jsonl").read_bytes().splitlines(keepends=True):
            request = json.loads(line)
            if request["request"] == "skip":
                record_shutdown_under_way()
            connection.sendall(line)
            while not received or json.loads(received[-1]).get("id") != request["id"]:
                received.append(lines.readline())
        received += lines
    keep("received.jsonl", b"".join(received))


def record_stack():
    keep("imported.yaml", lastcall("import", "Procfile"))
    (PROJECT / "imported.yaml").write_bytes((OUTPUT / "imported.yaml").read_bytes())
    for name in ("imported", "every_key"):
        keep(f"check_{name}.json", lastcall("check", "--json", "-f", f"{name}.yaml"))
    lastcall("up", "--detach")
    try:
        keep("announcement", only("run/lastcall/*.stack").read_bytes())
        keep("status.json", lastcall("status", "--json"))
        keep("hooks.json", lastcall("hooks", "--json"))
        record_conversation()
    finally:
        subprocess.run([PROGRAMS / "lastcall", "down", "--force"], cwd=PROJECT, env=ENVIRONMENT, check=False)
    keep("report.json", lastcall("report", "--json"))
    keep("stored_report.json", only("state/lastcall/stacks/*/reports/*").read_bytes())
    keep("db.log", only("state/lastcall/stacks/*/logs/db.log").read_bytes())
    keep("stack_id", only("state/lastcall/stacks/*").name.encode())


def record_tray():
    (PROJECT / "quiet.yaml").write_text("services: {idle: sleep 600}\n")
    tray = [PROGRAMS / "lastcall-tray"]
    settings = HOME / "config/lastcall/tray.json"
    with subprocess.Popen(["xvfb-run", "--auto-servernum", *tray, "quiet.yaml"], cwd=PROJECT, env=ENVIRONMENT):
        wait_for(lambda: settings.exists() and list(HOME.glob("run/lastcall/*.stack")))
        subprocess.run([*tray, "--quit"], env=ENVIRONMENT, check=False)
    keep("tray.json", settings.read_bytes())


HOME.mkdir(0o700)
try:
    (HOME / "run").mkdir(0o700)
    shutil.copytree(INPUT, PROJECT)
    OUTPUT.mkdir(exist_ok=True)
    record_stack()
    record_tray()
finally:
    shutil.rmtree(HOME)
