#!/usr/bin/env python3
"""containers.py PROGRAMS [CACHE]: the container recipes against a real Docker, in an emulated machine with no network.

PROGRAMS is the folder that holds lastcall and lastcall-keeper. The first run downloads Debian 13's kernel, Docker and
Compose into CACHE, as root. It needs mmdebstrap, e2fsprogs and qemu-system-x86. guest.sh holds the trials.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
MANUAL = HERE.parents[2] / "docs/recipes.md"
RECIPES = {"run": "A container", "compose": "Docker Compose"}
# Debian 12 has only the old docker-compose, and no `docker compose`.
PACKAGES = "base-files,busybox-static,kmod,linux-image-cloud-amd64,docker.io,docker-cli,docker-compose"
LIBRARIES = "usr/lib/x86_64-linux-gnu"
# The guest's clock counts its instructions, so that its timeouts mean the same on a busy host.
EMULATOR = ("qemu-system-x86_64 -accel tcg -icount shift=1,sleep=on -cpu Nehalem -m 2G -nic none -no-reboot "
            "-display none -monitor none -serial stdio -device nvme,drive=disk,serial=disk")
KERNEL_OPTIONS = ("root=/dev/nvme0n1 rootwait rw init=/trial/guest.sh console=ttyS0 quiet panic=-1 mitigations=off "
                  "cryptomgr.notests tsc_early_khz=1000000 tsc=reliable no_timer_check")


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def download(root: Path) -> None:
    unfinished = root.with_suffix(".new")
    shutil.rmtree(unfinished, ignore_errors=True)
    root.parent.mkdir(parents=True, exist_ok=True)
    run("mmdebstrap", "--variant=extract", f"--include={PACKAGES}", "trixie", unfinished)
    run("chroot", unfinished, "depmod", next(unfinished.glob("usr/lib/modules/*")).name)
    unfinished.rename(root)


def install(root: Path, programs: Path) -> None:
    for name in ["lastcall", "lastcall-keeper"]:
        run("strip", "-o", root / "usr/bin" / name, programs / name)
    for library in map(Path, re.findall(r"=> (/\S+)", run("ldd", programs / "lastcall"))):
        if not (root / LIBRARIES / library.name).exists():
            shutil.copy(library, root / LIBRARIES)
    (root / "trial").mkdir(exist_ok=True)
    shutil.copy(HERE / "guest.sh", root / "trial")
    for name, heading in RECIPES.items():
        example = MANUAL.read_text().split(f"\n## {heading}\n")[1].split("```yaml\n")[1].split("```")[0]
        (root / "trial" / f"{name}.yaml").write_text(example)
    if not (root / "usr/bin/sh").is_symlink():
        (root / "usr/bin/sh").symlink_to("busybox")


def passes(root: Path) -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        run("mke2fs", "-q", "-t", "ext4", "-O", "^has_journal", "-d", root, f"{scratch}/disk", "1G")
        command = [*EMULATOR.split(), "-kernel", str(next(root.glob("boot/vmlinuz-*"))), "-append", KERNEL_OPTIONS,
                   "-drive", f"file={scratch}/disk,format=raw,if=none,id=disk,cache=unsafe"]
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True,
                              errors="replace") as machine:
            try:
                passed = False
                for line in machine.stdout or []:
                    print(line, end="", flush=True)
                    passed |= line.strip() == "all trials passed"
                return passed
            finally:
                machine.kill()


def main() -> int:
    if len(sys.argv) not in (2, 3):
        print(__doc__, file=sys.stderr)
        return 2
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    root = (Path(sys.argv[2]) if len(sys.argv) == 3 else caches / "lastcall-containers") / "root"
    if not root.exists():
        download(root)
    install(root, Path(sys.argv[1]))
    return 0 if passes(root) else 1


if __name__ == "__main__":
    sys.exit(main())
