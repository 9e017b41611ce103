#!/usr/bin/env bash
# ./dev run: Builds, and opens the tray on the demo stack. With no display it runs that stack in the terminal.
source installer/dev/common.sh

./dev build
demo=resources/demo/lastcall.yaml
if [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} || $OSTYPE == darwin* ]]; then
    echo "The demo stack is starting in the tray. Choose Quit there to watch it shut down."
    exec build/bin/lastcall-tray "$demo"
fi
echo "There is no display, so the demo stack runs here. Press Ctrl+C to watch it shut down."
exec build/bin/lastcall up -f "$demo"
