"""Where a user can be logged in, and how each such session is ended."""

from dataclasses import dataclass, replace

from machine import Machine, as_user

STACK_FILE = "/home/dev/stack/lastcall.yaml"
GNOME = "busctl --user call org.gnome.SessionManager /org/gnome/SessionManager org.gnome.SessionManager "
PLASMA = "busctl --user call org.kde.Shutdown /Shutdown org.kde.Shutdown "
XFCE = "busctl --user call org.xfce.SessionManager /org/xfce/SessionManager org.xfce.Session.Manager "


def in_background(command: str) -> str:
    return f"setsid -f {command} > /dev/null 2>&1"


@dataclass(frozen=True)
class Place:
    session: str | None  # For the display manager. None is a login over SSH.
    logout: str  # This and the next are commands for root.
    power_off: str
    logs_out_first: bool = False  # Before a power-off, so that either may be what begins the shutdown.


def desktop(session: str, logout: str, power_off: str, logs_out_first: bool = False) -> Place:
    return Place(session, as_user(in_background(logout)), as_user(in_background(power_off)), logs_out_first)


_gnome = desktop("gnome-wayland", GNOME + "Logout u 1", GNOME + "Shutdown")
_plasma = desktop("plasmawayland", PLASMA + "logout", PLASMA + "logoutAndShutdown", logs_out_first=True)
PLACES = {
    "gnome": _gnome,
    "gnome-x11": replace(_gnome, session="gnome-xorg"),
    "plasma": _plasma,
    "plasma-x11": replace(_plasma, session="plasma"),
    "xfce": desktop("xfce", XFCE + "Logout bb false false", XFCE + "Shutdown b false", logs_out_first=True),
    "ssh": Place(None, "touch /run/leave", "systemctl --no-block poweroff"),
}


def log_in(machine: Machine, place: Place, with_stack: bool = True) -> None:
    """The stack is started as a login would: by the tray's autostart entry, or by a command typed over SSH."""
    if place.session is None:
        start = f"lastcall up --detach -f {STACK_FILE}" if with_stack else ":"
        machine.user(in_background(
            f"ssh -o StrictHostKeyChecking=no localhost '{start}; until [ -e /run/leave ]; do sleep 2; done'"))
    else:
        if with_stack:
            machine.write("/home/dev/.config/autostart/trial.desktop",
                          f"[Desktop Entry]\nType=Application\nName=Trial\nExec=lastcall-tray {STACK_FILE}")
        machine.write("/etc/lightdm/lightdm.conf.d/trial.conf",
                      f"[Seat:*]\nautologin-user=dev\nautologin-session={place.session}")
        machine.root("systemctl start lightdm")
    machine.wait_inside("[ -S /run/user/1000/bus ]")


def wait_until_quiet(machine: Machine) -> None:
    """A desktop ignores a logout until it has finished starting, and keys until it has drawn its dialog."""
    machine.wait_inside("sleep 3; grep -q '^some avg10=1\\?[0-9]\\.' /proc/pressure/cpu")


def start_afresh(machine: Machine) -> None:
    """Ends any login, and undoes all that a trial sets up."""
    machine.root("systemctl stop lightdm; loginctl disable-linger dev; loginctl kill-user -s KILL dev 2> /dev/null; "
                 "systemctl stop user-1000.slice; cd /home/dev; "
                 "rm -rf /run/leave .local/state/lastcall .config/lastcall .config/dconf .cache/sessions "
                 ".config/autostart/* .config/systemd/user/*; "
                 "if rm -r /run/systemd/system/user@.service.d 2> /dev/null; then systemctl daemon-reload; fi")
