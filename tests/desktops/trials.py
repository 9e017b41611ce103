"""The trials. Each is named PLACE/KIND, and begins on a machine where nobody is logged in."""

from collections.abc import Callable
from dataclasses import dataclass

from machine import Machine, as_user
from places import GNOME, PLACES, STACK_FILE, Place, in_background, log_in, wait_until_quiet
from stack import IN_ORDER, Stack, expect


@dataclass(frozen=True)
class Trial:
    machine: Machine
    place: Place
    stack: Stack
    before_the_end: Callable[[], None]  # Called once, when the stack runs and all is quiet.

    def begin(self, web_seconds: float = 0.5, more: str = "") -> None:
        self.stack.write(web_seconds, more)
        log_in(self.machine, self.place)
        self.settle()

    def settle(self) -> None:
        self.stack.wait_for("web up")
        self.stack.wait_for("db up")
        wait_until_quiet(self.machine)
        self.before_the_end()

    def log_out(self) -> None:
        self.machine.root(self.place.logout)
        self.stack.wait_until_gone()


def logout(trial: Trial) -> None:
    trial.begin()
    trial.log_out()
    trial.stack.expect_clean_shutdown("logout")


def power_off(trial: Trial) -> None:
    trial.begin()
    trial.machine.root(trial.place.power_off)
    # GNOME asks first, and goes ahead by itself after a minute.
    trial.machine.wait_until_off()
    logged_out = trial.place.logs_out_first and trial.stack.report()["trigger"] == "logout"
    trial.stack.expect_clean_shutdown("logout" if logged_out else "power-off")


def cancelled_logout(trial: Trial) -> None:
    """GNOME asks its clients, and then the user, who says no. The next logout must still be protected."""
    trial.begin()
    signals = "/run/user/1000/signals"
    trial.machine.user(f"setsid -f dbus-monitor interface=org.gnome.SessionManager.ClientPrivate > {signals} 2>&1")
    trial.machine.wait_inside(f"[ -s {signals} ]")
    trial.machine.user(in_background(GNOME + "Logout u 0"))
    trial.machine.wait_inside(f"grep -q QueryEndSession {signals}")
    wait_until_quiet(trial.machine)
    trial.machine.press("esc")
    trial.machine.wait_inside(f"grep -q CancelEndSession {signals}")
    wait_until_quiet(trial.machine)
    trial.stack.expect_untouched()
    trial.log_out()
    trial.stack.expect_clean_shutdown("logout")


def engine_killed(trial: Trial) -> None:
    """The session ends while the successor waits for web, so only the successor's scope shelters the database."""
    trial.begin(web_seconds=8)
    trial.machine.root(f"kill -KILL {trial.stack.status()['pid']}")
    trial.stack.wait_for("web asked")
    # Closing the connection would leave the user manager ten more seconds.
    trial.machine.root("systemctl stop --no-block user@1000.service && worker logout")
    trial.stack.wait_until_gone()
    trial.stack.expect_events([*IN_ORDER[:2], "logout ran", *IN_ORDER[2:]])
    expect("the report's trigger", trial.stack.report()["trigger"], "engine-died")
    expect("the report is clean", trial.stack.report()["clean"], True)


def short_user_manager(trial: Trial) -> None:
    """The user manager gets 5 s, and web is stuck. The database must be asked, and the report written, within that."""
    trial.machine.write("/run/systemd/system/user@.service.d/short.conf", "[Service]\nTimeoutStopSec=5")
    trial.machine.root("systemctl daemon-reload")
    trial.begin(web_seconds=600)
    detail = trial.stack.protection("systemd-scope")["detail"]
    expect(f'"{detail}" names the limit', "up to 5 s" in detail, True)
    trial.log_out()
    trial.stack.expect_events(["drain ran", "web asked", "db asked", "cleanup ran"])
    trial.stack.expect_hooks_told("logout")
    expect("the report's trigger", trial.stack.report()["trigger"], "logout")
    expect("the deadline", trial.stack.report()["deadline_ms"], 4500)


def longer_deadline(trial: Trial) -> None:
    """A reload gives the stack more time than its first scope has."""
    trial.begin(more="shutdown_timeout: 2s")
    first = trial.stack.protection("systemd-scope")
    trial.stack.write()
    trial.stack.lastcall("reload")
    trial.machine.wait(lambda: bool(trial.stack.protection("systemd-scope") != first), "there is a new scope")
    trial.log_out()
    trial.stack.expect_clean_shutdown("logout")


def user_service(trial: Trial) -> None:
    """`lastcall up` as a user service outlives the logout, and stops within its unit's timeout."""
    trial.stack.write()
    trial.machine.write("/home/dev/.config/systemd/user/shop.service",
                        f"[Service]\nExecStart=lastcall up -f {STACK_FILE}\nKillMode=mixed\nTimeoutStopSec=25")
    trial.machine.root("loginctl enable-linger dev")
    log_in(trial.machine, trial.place, with_stack=False)
    trial.machine.user("systemctl --user start shop.service")
    if trial.place.session:
        trial.machine.wait_inside(as_user("systemctl --user -q is-active graphical-session.target"))
    trial.settle()
    trial.machine.root(trial.place.logout)
    trial.machine.wait_inside("loginctl show-user dev -p State | grep -qE 'lingering|closing'")
    trial.machine.wait_inside("! " + as_user("systemctl --user -q is-active graphical-session.target"))
    wait_until_quiet(trial.machine)
    trial.stack.expect_untouched()
    trial.machine.user("systemctl --user stop shop.service")
    trial.stack.wait_until_gone()
    trial.stack.expect_clean_shutdown("SIGTERM")
    expect("the deadline", trial.stack.report()["deadline_ms"], 24000)


def exported_units(trial: Trial) -> None:
    """They are stopped by hand, started again, and then stopped by a logout."""
    trial.stack.write()
    log_in(trial.machine, trial.place, with_stack=False)
    trial.stack.lastcall("export systemd")
    trial.machine.user("systemctl --user daemon-reload")
    for end in [as_user("systemctl --user stop lastcall-shop.target"), trial.place.logout]:
        stack = Stack(trial.machine)
        trial.machine.user("systemctl --user start lastcall-shop.target")
        stack.wait_for("web up")
        stack.wait_for("db up")
        trial.machine.root(end)
        stack.wait_for("cleanup ran")
        stack.wait_until_gone()
        stack.expect_events(IN_ORDER)
        stack.expect_hooks_told("systemd")


KINDS = {"logout": logout, "power-off": power_off, "cancelled-logout": cancelled_logout, "engine-killed": engine_killed,
         "short-user-manager": short_user_manager, "longer-deadline": longer_deadline, "user-service": user_service,
         "exported-units": exported_units}

# Each place has one boot, which its power-off ends.
USUAL = """
    ssh/logout ssh/engine-killed ssh/short-user-manager ssh/longer-deadline ssh/exported-units ssh/power-off
    gnome/logout gnome/cancelled-logout gnome/user-service gnome/power-off
    plasma/logout plasma/power-off
    xfce/logout xfce/power-off
""".split()
ALL = sorted({*USUAL, "ssh/user-service", *(f"{place}/{kind}" for place in PLACES for kind in ["logout", "power-off"])})
