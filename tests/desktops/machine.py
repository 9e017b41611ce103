"""One emulated machine, with no network and a disk that forgets. It outlives this program until it is switched off."""

import json
import secrets
import shlex
import shutil
import socket
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from image import IMAGE, write_programs_disk

PATIENCE = 900  # Seconds, for anything. The host may be busy, and the emulator is slow at best.
SCREEN = (1280, 800)
# Those about time spare the kernel its calibration, which takes minutes on a clock that counts instructions.
KERNEL_OPTIONS = ("root=/dev/vda rw console=ttyS0 systemd.unit=multi-user.target mitigations=off cryptomgr.notests "
                  "tsc_early_khz=1000000 tsc=reliable no_timer_check")
AS_USER = "setpriv --reuid dev --regid dev --init-groups env HOME=/home/dev XDG_RUNTIME_DIR=/run/user/1000 sh -c "


class Failure(Exception):
    """The machine, or Lastcall on it, did not do what was expected."""


class Machine:
    """Its folder holds the sockets, and a file for each serial line that it only writes: console, events, journal."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def is_on(self) -> bool:
        try:
            self._connect("control").close()
        except OSError:
            return False
        return True

    def boot(self, programs: Path) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        write_programs_disk(self.folder / "programs", programs)
        options = [
            # The guest's clock counts its instructions, so that its timeouts mean the same on a busy host.
            "-accel tcg -icount shift=1,sleep=on -cpu Nehalem -m 3G -nic none -no-reboot -daemonize",
            f"-display none -vga none -device virtio-vga,xres={SCREEN[0]},yres={SCREEN[1]} -device virtio-tablet-pci",
            "-serial file:console -serial file:events -serial unix:shell,server=on,wait=off -serial file:journal",
            "-qmp unix:control,server=on,wait=off",
        ]
        subprocess.run(
            ["qemu-system-x86_64", *" ".join(options).split(), "-kernel", IMAGE / "vmlinuz",
             "-initrd", IMAGE / "initrd.img",
             "-append", KERNEL_OPTIONS,
             "-drive", f"file={IMAGE / 'disk'},format=raw,if=virtio,snapshot=on",
             "-drive", f"file={(self.folder / 'programs').resolve()},format=raw,if=virtio,readonly=on"],
            cwd=self.folder, check=True)
        with self._connect("shell") as shell:
            self._read_until(shell, "listening")
        self.root("systemctl is-system-running --wait; systemctl is-active trial.service")
        senders = " + ".join(f"_COMM={name}" for name in ["systemd", "systemd-logind", "lastcall-tray"])
        journal = f"exec journalctl -f -n 0 -o short-monotonic {senders}"
        self.root(f"systemd-run -q -p DefaultDependencies=no sh -c '{journal} > /dev/ttyS3'")

    def install(self, programs: Path) -> None:
        write_programs_disk(self.folder / "programs", programs)
        self.root("systemctl restart trial.service")

    def switch_off(self) -> None:
        if self.is_on():
            self._control("quit")
            self.wait_until_off()

    def root(self, command: str) -> str:
        """Runs one line of shell, and gives its output. It must succeed."""
        mark = secrets.token_hex(4)
        with self._connect("shell") as shell:
            shell.sendall(f"echo {mark}; ({command}); printf '\\n%s {mark} end-{mark}' $?\n".encode())
            text = self._read_until(shell, f"end-{mark}")
        # What comes before the first mark was meant for a caller who has gone.
        output, _, status = text.split(mark)[1].strip("\n").rpartition("\n")
        if status.strip() != "0":
            raise Failure(f"`{command}` exited with {status.strip()}: {output.strip()}")
        return output.strip()

    def user(self, command: str) -> str:
        return self.root(as_user(command))

    def write(self, path: str, text: str) -> None:
        lines = " ".join(map(shlex.quote, text.splitlines()))
        run = self.user if path.startswith("/home/dev/") else self.root
        run(f"mkdir -p {Path(path).parent} && printf '%s\\n' {lines} > {path}")

    def wait_inside(self, condition: str) -> None:
        """Until a line of shell succeeds."""
        self.root(f"timeout {PATIENCE} sh -c {shlex.quote(f'until {condition}; do sleep 2; done')}")

    def wait(self, condition: Callable[[], bool], what: str) -> None:
        end = time.monotonic() + PATIENCE
        while True:
            hopeless = time.monotonic() > end or not self.is_on()
            if condition():
                return
            if hopeless:
                raise Failure(f"gave up waiting until {what}")
            time.sleep(1)

    def wait_until_off(self) -> None:
        self.wait(lambda: not self.is_on(), "the machine is off")

    def lines(self, serial_line: str) -> list[str]:
        return (self.folder / serial_line).read_text(errors="replace").splitlines()

    def picture(self, file: Path) -> None:
        self._control("screendump", filename=str(file.resolve()), format="png")

    def press(self, key: str) -> None:
        self._control("send-key", keys=[{"type": "qcode", "data": key}])

    def click(self, x: int, y: int, button: str) -> None:
        move = [{"type": "abs", "data": {"axis": axis, "value": value * 0x7FFF // size}}
                for axis, value, size in zip("xy", (x, y), SCREEN)]
        self._control("input-send-event", events=move)
        time.sleep(1)
        for down in (True, False):
            self._control("input-send-event", events=[{"type": "btn", "data": {"button": button, "down": down}}])

    def _connect(self, name: str) -> socket.socket:
        line = socket.socket(socket.AF_UNIX)
        line.settimeout(2 * PATIENCE)
        try:
            line.connect(str(self.folder / name))
        except OSError:
            line.close()
            raise
        return line

    def _control(self, command: str, **arguments: object) -> None:
        with self._connect("control") as line, line.makefile() as replies:
            for request in [{"execute": "qmp_capabilities"}, {"execute": command, "arguments": arguments}]:
                line.sendall(json.dumps(request).encode())
                for reply in map(json.loads, replies):
                    if "error" in reply:
                        raise Failure(f"QEMU refused {command}: {reply['error']['desc']}")
                    if "return" in reply:
                        break

    @staticmethod
    def _read_until(shell: socket.socket, mark: str) -> str:
        text = b""
        while mark.encode() not in text:
            more = shell.recv(65536)
            if not more:
                raise Failure("the machine went off in the middle of a command")
            text += more
        return text.decode(errors="replace")


def as_user(command: str) -> str:
    return AS_USER + shlex.quote(command)
