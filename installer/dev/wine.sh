#!/usr/bin/env bash
# ./dev wine COMMAND...: Runs a command, such as "wine PROGRAM.exe", with a scratch Wine prefix and a private display.
source installer/dev/common.sh

only_on_linux
if (($# == 0)); then
    echo "./dev wine: name a command, such as: ./dev wine wine build/windows/bin/lastcall.exe --version" >&2
    exit 2
fi
if [[ $1 != --on-private-display ]]; then
    need windows
    # Debian's Wine reserves no addresses ahead of the kernel, which now and then puts the heap where Windows has a
    # fixed page. About one process in ten thousand would die as it starts: an engine, say, or the host of a console.
    isolated "${fixed_addresses[@]}" bash "$0" --on-private-display "$@"
    exit
fi
shift

WINEPREFIX=$(mktemp -d -t lastcall-wine.XXXXXX)
# No offer to download Mono or Gecko, no entries in the user's own menus, and no dialog that waits after a crash.
export WINEPREFIX WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe=" WINEDEBUG=${WINEDEBUG:--all}
# Qt Test prints to the debugger unless it is told otherwise. Wine hides QT_ variables that lack its own prefix.
export WINEQT_FORCE_STDERR_LOGGING=1

# Each prefix has a server of its own, so this ends nobody else's programs.
finish() {
    wineserver --kill || true
    wineserver --wait
    rm -rf "$WINEPREFIX"
}
trap finish EXIT

# Wine's background programs are started here. Started by a test, they would hold its output open.
wineserver --persistent </dev/null &>/dev/null
if ! { wine wineboot --init && wine winecfg -v win10; } </dev/null &>"$WINEPREFIX/setup.log"; then
    cat "$WINEPREFIX/setup.log" >&2
    echo "./dev wine: Wine could not set up its prefix." >&2
    exit 1
fi
"$@"
