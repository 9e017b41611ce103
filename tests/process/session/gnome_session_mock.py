"""A python-dbusmock template that stands in for GNOME's session manager."""

import dbus
import dbus.service
from dbusmock import MOCK_IFACE, mockobject

BUS_NAME = "org.gnome.SessionManager"
MAIN_OBJ = "/org/gnome/SessionManager"
MAIN_IFACE = "org.gnome.SessionManager"
SYSTEM_BUS = False

CLIENT_IFACE = "org.gnome.SessionManager.ClientPrivate"


def load(mock, _parameters):
    mock.clients = {}
    mock.answers = []


@dbus.service.method(MAIN_IFACE, in_signature="ss", out_signature="o", sender_keyword="sender")
def RegisterClient(self, _application, _startup_id, sender):
    path = f"{MAIN_OBJ}/Client{len(self.clients) + 1}"
    self.clients[path] = sender
    record = f"objects['{MAIN_OBJ}'].answers.append('yes' if args[0] else 'no')"
    self.AddObject(path, CLIENT_IFACE, {}, [("EndSessionResponse", "bs", "", record)])
    return path


@dbus.service.method(MOCK_IFACE, in_signature="s", out_signature="")
def TellClients(self, name):
    signature, arguments = ("u", [0]) if name in ("QueryEndSession", "EndSession") else ("", [])
    for path, client in self.clients.items():
        mockobject.objects[path].EmitSignalDetailed(CLIENT_IFACE, name, signature, arguments, {"destination": client})


@dbus.service.method(MOCK_IFACE, in_signature="", out_signature="u")
def Clients(self):
    return len(self.clients)


@dbus.service.method(MOCK_IFACE, in_signature="", out_signature="as")
def Answers(self):
    return self.answers


@dbus.service.method(MOCK_IFACE, in_signature="s", out_signature="")
def StartShell(self, version):
    self.AddObject("/org/gnome/Shell", "org.gnome.Shell", {"ShellVersion": version}, [])
    self.shell_name = dbus.service.BusName("org.gnome.Shell", self.connection)
