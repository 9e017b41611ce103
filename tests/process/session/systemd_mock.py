"""A python-dbusmock template that stands in for a systemd manager, the user's or the system's.

It keeps a table of which process is in which unit, and touches no control group. As with systemd, a move takes one
process and leaves its children, only a delegated unit takes more processes, and a controller and a timeout can be given
only when a scope is made.
"""

import os
from pathlib import Path

import dbus
import dbus.service
from dbusmock import MOCK_IFACE, mockobject

BUS_NAME = "org.freedesktop.systemd1"
MAIN_OBJ = "/org/freedesktop/systemd1"
MAIN_IFACE = "org.freedesktop.systemd1.Manager"
SYSTEM_BUS = False

SCOPE_IFACE = "org.freedesktop.systemd1.Scope"
OUTSIDE = ""
SCOPE_PROPERTIES = {
    "Description": dbus.String,
    "PIDs": dbus.Array,
    "Controller": dbus.String,
    "TimeoutStopUSec": dbus.UInt64,
    "PartOf": dbus.Array,
    "After": dbus.Array,
    "Delegate": dbus.Boolean,
    "CollectMode": dbus.String,
}


def load(mock, _parameters):
    mock.unit_of = {}
    mock.scopes = {}
    mock.held_jobs = None
    mock.imposed_timeout = None
    mock.unit_of_orphans = OUTSIDE


def refusal(text):
    return dbus.exceptions.DBusException(text, name="org.freedesktop.DBus.Error.InvalidArgs")


def unit_path(name):
    return MAIN_OBJ + "/unit/" + "".join(c if c.isalnum() else f"_{ord(c):02x}" for c in name)


def refresh(mock):
    """Forgets the processes that have ended, and puts each new one into its parent's unit."""
    parents = {}
    for pid in filter(str.isdigit, os.listdir("/proc")):
        try:
            state, parent = Path("/proc", pid, "stat").read_bytes().rpartition(b")")[2].split()[:2]
        except (OSError, ValueError):
            continue
        if state != b"Z":
            parents[int(pid)] = int(parent)
    units = {pid: unit for pid, unit in mock.unit_of.items() if pid in parents}
    while new := {pid: units[parent] for pid, parent in parents.items() if pid not in units and parent in units}:
        units.update(new)
    mock.unit_of = units


def move(mock, pid, unit):
    mock.unit_of.setdefault(pid, OUTSIDE)
    refresh(mock)
    mock.unit_of[pid] = unit


def add_unit(mock, name, interface, properties, part_of=()):
    common = {"Id": name, "PartOf": dbus.Array(part_of, signature="s"), "BindsTo": dbus.Array([], signature="s")}
    mock.AddObject(unit_path(name), "org.freedesktop.systemd1.Unit", common, [])
    mockobject.objects[unit_path(name)].AddProperties(interface, properties)


def finish_job(mock, name, result):
    if result == "done":
        for pid in mock.scopes[name]["PIDs"]:
            move(mock, pid, name)
    mock.EmitSignal(MAIN_IFACE, "JobRemoved", "uoss", [1, MAIN_OBJ + "/job/1", name, result])


@dbus.service.method(MAIN_IFACE, in_signature="u", out_signature="o")
def GetUnitByPID(self, pid):
    refresh(self)
    unit = self.unit_of.setdefault(pid, self.unit_of_orphans)
    if unit == OUTSIDE:
        raise refusal(f"PID {pid} does not belong to any loaded unit.")
    return unit_path(unit)


@dbus.service.method(MAIN_IFACE, in_signature="ssa(sv)a(sa(sv))", out_signature="o", message_keyword="message")
def StartTransientUnit(self, name, _mode, properties, _auxiliary, message):
    if message.get_signature() != "ssa(sv)a(sa(sv))" or name in self.scopes:
        raise refusal("Wrong arguments.")
    for key, value in properties:
        if not isinstance(value, SCOPE_PROPERTIES.get(key, ())):
            raise refusal(f"Cannot set property {key}, or unknown property.")
    self.scopes[name] = dict(properties)
    timeout = dbus.UInt64(self.imposed_timeout or self.scopes[name]["TimeoutStopUSec"])
    add_unit(self, name, SCOPE_IFACE, {"Controller": str(self.scopes[name]["Controller"]), "TimeoutStopUSec": timeout})
    if self.held_jobs is None:
        finish_job(self, name, "done")
    else:
        self.held_jobs.append(name)
    return MAIN_OBJ + "/job/1"


@dbus.service.method(MAIN_IFACE, in_signature="s", out_signature="a(sus)")
def GetUnitProcesses(self, name):
    refresh(self)
    return [("/" + name, pid, "") for pid, unit in self.unit_of.items() if unit == name]


@dbus.service.method(MAIN_IFACE, in_signature="ssau", out_signature="")
def AttachProcessesToUnit(self, name, _subgroup, pids):
    if not self.scopes[name].get("Delegate"):
        raise refusal("The unit is not delegated.")
    for pid in pids:
        if not os.path.exists(f"/proc/{pid}"):
            raise refusal(f"There is no process {pid}.")
        move(self, pid, name)


@dbus.service.method(MOCK_IFACE, in_signature="u", out_signature="s")
def UnitOf(self, pid):
    refresh(self)
    return self.unit_of.get(pid, OUTSIDE)


@dbus.service.method(MOCK_IFACE, in_signature="s", out_signature="")
def ExpectOrphansIn(self, name):
    """The kernel knows the control group of a process that is born an orphan, but the table has to be told."""
    self.unit_of_orphans = name


@dbus.service.method(MOCK_IFACE, in_signature="", out_signature="as")
def Scopes(self):
    return list(self.scopes)


@dbus.service.method(MOCK_IFACE, in_signature="ss", out_signature="v")
def ScopeProperty(self, name, key):
    return self.scopes[name][key]


@dbus.service.method(MOCK_IFACE, in_signature="susuas", out_signature="")
def AddService(self, name, main_pid, kill_mode, stop_seconds, part_of):
    properties = {"MainPID": main_pid, "KillMode": kill_mode, "TimeoutStopUSec": dbus.UInt64(stop_seconds * 10**6)}
    add_unit(self, name, "org.freedesktop.systemd1.Service", properties, part_of)


@dbus.service.method(MOCK_IFACE, in_signature="us", out_signature="")
def Move(self, pid, name):
    move(self, pid, name)


@dbus.service.method(MOCK_IFACE, in_signature="u", out_signature="")
def ImposeScopeTimeout(self, seconds):
    """As a drop-in for all scopes does."""
    self.imposed_timeout = seconds * 10**6


@dbus.service.method(MOCK_IFACE, in_signature="", out_signature="")
def HoldJobs(self):
    self.held_jobs = []


@dbus.service.method(MOCK_IFACE, in_signature="s", out_signature="")
def FinishJobs(self, result):
    for name in self.held_jobs:
        finish_job(self, name, result)
    self.held_jobs = None


@dbus.service.method(MOCK_IFACE, in_signature="s", out_signature="b")
def StopScope(self, name):
    """Returns whether there was a controller to ask. Without one, systemd would signal every process."""
    controller = self.scopes[name].get("Controller")
    if not controller or not self.connection.name_has_owner(controller):
        return False
    mockobject.objects[unit_path(name)].EmitSignalDetailed(
        SCOPE_IFACE, "RequestStop", "", [], {"destination": str(controller)}
    )
    return True
