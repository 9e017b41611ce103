#!/usr/bin/env bash
# ./dev desktops [OPTION...] [TRIAL...]: Runs real logouts and power-offs in an emulator. See docs/platforms.md.
source installer/dev/common.sh

only_on_linux
# Nothing is built for programs from elsewhere, nor for a command to a machine that is on.
needs_build=true
for argument in "$@"; do
    if [[ $argument == --* && $argument != --stay && $argument != --pause ]]; then needs_build=false; fi
done

need desktops
if $needs_build; then
    need build
    # shellcheck disable=SC2119
    configure_release
    compile build lastcall lastcall-keeper lastcall-tray
fi
exec python3 tests/desktops/desktops.py "$@"
