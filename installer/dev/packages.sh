#!/usr/bin/env bash
# ./dev packages PURPOSE...: Installs the missing Debian packages for build, test, lint, windows or another purpose.
set -euo pipefail

# One package a line: the purpose, the package, and what it is for.
table() {
    cat <<'TABLE'
build    g++
build    cmake
build    ninja-build
build    make                        what plain CMake builds with
build    ccache
build    qt6-base-dev
build    qt6-base-dev-tools          moc and rcc
build    qt6-l10n-tools              lrelease and lupdate
build    qt6-qpa-plugins             the X11 and offscreen platforms
build    libgl-dev                   Qt's CMake package asks for it
build    libyaml-cpp-dev
build    libvterm-dev                the terminal in the window
build    libxcb1-dev                 finds the X11 tray

test     redis-server                a real stack to run
test     nginx                       a real stack to run
test     default-jdk-headless        a real stack to run
test     xvfb                        a private display
test     xauth                       a private display
test     openbox                     a window manager
test     trayer                      a system tray
test     xdotool                     real clicks and keys
test     imagemagick                 pictures of the screen
test     x11-session-utils           xsm, a real session manager
test     x11-xserver-utils           iceauth, without which xsm lets nobody in
test     x11-utils                   xprop, for the tray's benchmark
test     fonts-dejavu-core
test     qt6-translations-l10n       Qt's own buttons in Chinese
test     fonts-wqy-microhei          to draw Chinese
test     dbus-daemon                 private buses
test     python3-dbusmock            stand-ins for logind and the desktop
test     python3-gi                  stand-ins for logind and the desktop
test     ruby                        irb, to type to
test     less                        a full-screen program
test     tmux                        to compare with, and a server to leave running
test     openssh-client              ssh-agent, to leave running
test     ruby-foreman                to compare with
test     supervisor                  to compare with
test     systemd                     systemd-analyze, which checks exported units
test     curl                        exported units ask HTTP probes with it
test     python3-jsonschema          checks files against the schema
test     python3-yaml                checks files against the schema
test     util-linux                  namespaces for a full disk and for process 1
test     mount                       a small disk to fill
test     zsh                         its completion
test     fish                        its completion
test     git

recipes  postgresql-15               without it, the test of its recipe is skipped
recipes  npm                         the same

sanitize clang-22
sanitize libclang-rt-22-dev          its sanitizers

package  dpkg-dev
package  file                        dpkg-shlibdeps asks it
package  lintian
package  desktop-file-utils
package  appstream

bench    python3
bench    tmux                        to compare with

desktops qemu-system-x86
desktops mmdebstrap                  builds the image
desktops e2fsprogs                   makes its disks
desktops binutils                    strip
desktops python3

fuzz     clang
fuzz     libclang-rt-dev             libFuzzer and the sanitizers

pictures fonts-inter
pictures npm                         makes a project with Vite
pictures python3-django              and one with Django

lint     clang-format
lint     clang-tidy-22               the first that passes over system headers, and so twice as quick
lint     shellcheck
lint     mypy
lint     python3
lint     git                         lists the files to check

clang    clang-19
clang    libc++-19-dev
clang    libc++abi-19-dev

macos    llvm                        for its archiver

windows  g++-mingw-w64-x86-64-posix
windows  dpkg-dev                    unpacks the sources of Qt, yaml-cpp and libvterm
windows  llvm                        for its archiver
windows  wine
windows  wine64
windows  xvfb
windows  xauth
windows  fonts-dejavu-core
windows  qt6-translations-l10n       Qt's own buttons and menus, which the program carries there
windows  nsis                        the installer
TABLE
}

# The same for a Mac, with the verbs that run there.
homebrew_table() {
    cat <<'TABLE'
build    cmake
build    ninja
build    qt
build    yaml-cpp
build    libvterm

test     redis
test     tmux

recipes  postgresql@15
recipes  node
TABLE
}

# packages_for PURPOSE...: picks them from a table on standard input, and prints them in one line.
packages_for() {
    awk -v asked=" $* " 'NF && index(asked, " " $1 " ") && !seen[$2]++ { printf "%s ", $2 }'
}

check_homebrew() {
    local formula absent=
    for formula in $(homebrew_table | packages_for "$@"); do
        brew list --versions "$formula" >/dev/null 2>&1 || absent="$absent $formula"
    done
    if [[ -n $absent ]]; then
        echo "If the next step fails, run: brew install$absent" >&2
    fi
}

# Debian starts these as system services when it installs them. The tests run their own copies.
daemons=(redis-server nginx supervisor postgresql)

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Another package may provide the one that is asked for, and would be removed to make room for it.
is_installed() {
    [[ -n ${installed:-} ]] ||
        installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package} ${Provides}\n' | grep '^installed ')
    grep -qE " ${1//+/[+]}(,| |$)" <<<"$installed"
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 -o Dpkg::Use-Pty=0 "$@" >/dev/null
}

purposes=$(table | awk 'NF && !seen[$1]++ { printf " %s", $1 }')
for purpose in "${@:-}"; do
    if [[ "$purposes " != *" $purpose "* ]]; then
        echo "./dev packages: \"$purpose\" is not a purpose. Choose from:$purposes" >&2
        exit 2
    fi
done

if [[ $OSTYPE == darwin* ]]; then
    check_homebrew "$@"
    exit
fi

read -r -a wanted <<<"$(table | packages_for "$@")"

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt, so nothing is installed for you. If the next step fails, install what your" >&2
    echo "system offers in place of these Debian packages: ${wanted[*]}" >&2
    exit 0
fi

missing=()
for package in "${wanted[@]}"; do
    is_installed "$package" || missing+=("$package")
done
((${#missing[@]})) || exit 0

if ((EUID != 0)) && ! command -v sudo >/dev/null; then
    echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
fi

echo "Installing ${missing[*]}"
install=(install --yes --no-install-recommends "${missing[@]}")
# The package lists may be absent, which the simulation shows, or too old, which only the download does.
if ! apt-get --simulate "${install[@]}" &>/dev/null || ! apt_get "${install[@]}"; then
    echo "Refreshing the package lists first"
    # One unreachable repository fails the update, though the others may have all that we need.
    apt_get update || true
    apt_get "${install[@]}"
fi

for daemon in "${daemons[@]}"; do
    if [[ " ${missing[*]} " =~ \ $daemon(-[0-9]+)?\  ]]; then
        echo "Turning off the system service that came with $daemon"
        as_root invoke-rc.d --quiet "$daemon" stop || true
        as_root update-rc.d "$daemon" disable
    fi
done
