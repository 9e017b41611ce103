#!/usr/bin/env bash
# Packs a finished build as two Debian packages and a tarball: make_packages.sh BUILD_FOLDER
set -euo pipefail
umask 022

source=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
build=$(readlink -f "$1")
out=$build/packages
work=$build/packing
version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt")
architecture=$(dpkg --print-architecture)
# Whoever packs it answers for it: DEBFULLNAME and DEBEMAIL as in Debian's own tools, else the last commit's author.
maintainer="${DEBFULLNAME:-$(git -C "$source" log -1 --format=%an)} <${DEBEMAIL:-$(git -C "$source" log -1 --format=%ae)}>"

# stage PACKAGE COMPONENT
stage() {
    local doc=$work/$1/usr/share/doc/$1
    cmake --install "$build" --component "$2" --prefix "$work/$1/usr" --strip >/dev/null
    mkdir -p "$doc" "$work/$1/DEBIAN"
    cp "$source/LICENSE" "$doc/copyright"
    printf 'lastcall (%s) stable; urgency=medium\n\n  * Version %s.\n\n -- %s  %s\n' \
        "$version" "$version" "$maintainer" "$(date -R)" | gzip -9n >"$doc/changelog.gz"
}

# pack PACKAGE: standard input has the fields that differ between packages.
pack() {
    local root=$work/$1
    {
        printf 'Package: %s\nSource: lastcall\nVersion: %s\nArchitecture: %s\nMaintainer: %s\nPriority: optional\n' \
            "$1" "$version" "$architecture" "$maintainer"
        echo "Installed-Size: $(du -sk "$root/usr" | cut -f1)"
        cat
    } >"$root/DEBIAN/control"
    (cd "$root" && find usr -type f -exec md5sum {} + >DEBIAN/md5sums)
    dpkg-deb --root-owner-group --build "$root" "$out/$1_${version}_$architecture.deb" >/dev/null
}

rm -rf "$out" "$work"
mkdir -p "$out" "$work/debian"
stage lastcall runtime
stage lastcall-dev development

tarball=lastcall-$version-linux-$(uname -m)
mkdir "$work/$tarball"
cp -r "$work"/lastcall/usr/* "$work"/lastcall-dev/usr/* "$source/LICENSE" "$work/$tarball"
tar -C "$work" --owner=0 --group=0 -czf "$out/$tarball.tar.gz" "$tarball"

gzip -9n "$work"/lastcall/usr/share/man/man1/*
install -D -m 644 /dev/stdin "$work/lastcall/usr/share/lintian/overrides/lastcall" <<'TEXT'
# There is one keeper for each service, and a static one forks faster and takes less memory.
lastcall: statically-linked-binary [usr/bin/lastcall-keeper]
TEXT
touch "$work/debian/control"
libraries=$(cd "$work" && dpkg-shlibdeps -O --warnings=0 lastcall/usr/bin/lastcall{,-tray})

pack lastcall <<TEXT
Section: devel
Depends: ${libraries#shlibs:Depends=}, qt6-qpa-plugins
Built-Using: $(dpkg-query --show --showformat '${source:Package} (= ${source:Version})' "libc6-dev:$architecture")
Recommends: qt6-translations-l10n
Suggests: qt6-wayland
Description: runs local services and stops them properly
 Lastcall runs databases, dev servers and workers from the desktop tray or a
 terminal. However the end comes, every hook runs once, services stop
 gracefully with dependents first, and nothing is left running.
TEXT
pack lastcall-dev <<TEXT
Section: libdevel
Suggests: cmake, qt6-base-dev
Description: ordered, time-limited shutdown hooks for C++ programs
 The headers, static libraries and CMake package of Lastcall::hooks, which
 needs no Qt, and of Lastcall::qt.
TEXT
