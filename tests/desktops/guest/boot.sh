#!/bin/sh
# Runs at each boot, from the second disk, and again when that disk has new programs on it.
set -eu
cp -r --remove-destination /opt/trial/usr/. /usr/
rm -f /usr/share/icons/hicolor/icon-theme.cache
[ ! -e /home/dev/stack ] || exit 0

cd /home/dev
mkdir -p stack .ssh .config/autostart .config/systemd/user
ssh-keygen -q -t ed25519 -N "" -f .ssh/id_ed25519
cp .ssh/id_ed25519.pub .ssh/authorized_keys

# Animations and OpenGL are most of what an emulated desktop costs, and a locked screen hides what we came to see.
printf '[KDE]\nAnimationDurationFactor=0\n' > .config/kdeglobals
printf '[KSplash]\nEngine=none\nTheme=None\n' > .config/ksplashrc
printf '[Daemon]\nAutolock=false\n' > .config/kscreenlockerrc
printf '[General]\nloginMode=emptySession\n' > .config/ksmserverrc
mkdir -p .config/plasma-workspace/env
echo 'export KWIN_COMPOSE=Q QT_QUICK_BACKEND=software' > .config/plasma-workspace/env/software.sh
mkdir -p .config/xfce4/xfconf/xfce-perchannel-xml
cp /etc/xdg/xfce4/panel/default.xml .config/xfce4/xfconf/xfce-perchannel-xml/xfce4-panel.xml
cat > /usr/share/glib-2.0/schemas/99_trial.gschema.override <<'SETTINGS'
[org.gnome.desktop.interface]
enable-animations=false
[org.gnome.desktop.session]
idle-delay=uint32 0
[org.gnome.shell]
enabled-extensions=['ubuntu-appindicators@ubuntu.com']
welcome-dialog-last-shown-version='999'
SETTINGS
/usr/lib/x86_64-linux-gnu/glib-2.0/glib-compile-schemas /usr/share/glib-2.0/schemas 2>/dev/null
chown -R dev:dev .

# These take no part in ending a session, and much time to start.
for unit in pipewire.service pipewire.socket pipewire-pulse.service pipewire-pulse.socket wireplumber.service \
    xdg-desktop-portal.service plasma-gmenudbusmenuproxy.service plasma-polkit-agent.service; do
    ln -s /dev/null "/etc/systemd/user/$unit"
done
for unit in /usr/lib/systemd/user/org.gnome.SettingsDaemon.*.target; do
    case $unit in *XSettings*) ;; *) ln -s /dev/null "/etc/systemd/user/${unit##*/}" ;; esac
done

# The last thing that systemd runs at power-off, when every process has gone.
ln -s /usr/bin/send-report /usr/lib/systemd/system-shutdown/
