"""The two disks: a Debian with three desktops, which is built once, and a small one with the programs under test."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

GUEST = Path(__file__).resolve().parent / "guest"
RESOURCES = Path(__file__).resolve().parents[2] / "resources"
IMAGE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "lastcall-desktops"
PROGRAMS = ["lastcall", "lastcall-keeper", "lastcall-tray"]
PACKAGES = """
    linux-image-amd64 systemd-sysv libpam-systemd dbus dbus-user-session polkitd udev procps
    openssh-server openssh-client xterm fonts-dejavu-core
    xserver-xorg-core xserver-xorg-input-libinput xwayland libgl1-mesa-dri lightdm lightdm-gtk-greeter
    gnome-session gnome-shell gjs gnome-settings-daemon gnome-shell-extension-appindicator
    plasma-workspace plasma-workspace-wayland plasma-desktop kwin-wayland kwin-x11
    xfce4-session xfce4-panel xfwm4 xfconf xfce4-notifyd
    libqt6widgets6 libqt6network6 libqt6dbus6 qt6-qpa-plugins qt6-wayland libyaml-cpp0.7
""".split()


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def has_image() -> bool:
    return (IMAGE / "disk").exists()


def build_image() -> None:
    """Needs root. It takes Debian 12's packages from the sources that this system uses."""
    root = IMAGE / "root"
    if not root.exists():
        unfinished = IMAGE / "root.new"
        IMAGE.mkdir(parents=True, exist_ok=True)
        shutil.rmtree(unfinished, ignore_errors=True)
        sources = [path for path in ["/etc/apt/sources.list", "/etc/apt/sources.list.d/debian.sources"]
                   if os.path.exists(path)]
        unwanted = [f"--dpkgopt=path-exclude=/usr/share/{name}/*"
                    for name in ["doc", "man", "help", "locale", "wallpapers"]]
        run("mmdebstrap", "--variant=important", "--dpkgopt=force-unsafe-io", *unwanted,
            "--include=" + ",".join(PACKAGES), "bookworm", unfinished, *sources[:1])
        unfinished.rename(root)
    shutil.copy(GUEST / "prepare.sh", root / "tmp")
    run("chroot", root, "/tmp/prepare.sh")
    shutil.copy(root / "vmlinuz", IMAGE)
    shutil.copy(root / "initrd.img", IMAGE)
    run("mke2fs", "-q", "-F", "-t", "ext4", "-d", root, IMAGE / "disk.new", "6G")
    (IMAGE / "disk.new").rename(IMAGE / "disk")


def write_programs_disk(disk: Path, programs: Path) -> None:
    """Writes in place, so a running machine finds the new files when it next mounts the disk."""
    with tempfile.TemporaryDirectory() as scratch:
        files = Path(scratch)

        def place(name: str) -> Path:
            (files / name).parent.mkdir(parents=True, exist_ok=True)
            return files / name

        for package in programs.glob("*.deb"):
            run("dpkg-deb", "--extract", package, files)
        for name in PROGRAMS:
            run("strip", "-o", place(f"usr/bin/{name}"), programs / name)
        for name in ["worker", "send-report"]:
            shutil.copy(GUEST / f"{name}.sh", place(f"usr/bin/{name}"))
        shutil.copy(GUEST / "boot.sh", place("boot"))
        shutil.copy(RESOURCES / "lastcall.desktop", place("usr/share/applications/lastcall.desktop"))
        for icon in RESOURCES.glob("icons/lastcall-*.png"):
            size = icon.stem.removeprefix("lastcall-")
            shutil.copy(icon, place(f"usr/share/icons/hicolor/{size}x{size}/apps/lastcall.png"))
        run("mke2fs", "-q", "-F", "-t", "ext4", "-O", "^has_journal", "-d", files, disk, "128M")
