#!/bin/sh
# Sends the stack's reports, which are a line each, to the host on the serial line for events.
for report in /home/dev/.local/state/lastcall/stacks/*/reports/*.json; do
    if [ -f "$report" ]; then cat "$report"; fi
done > /dev/ttyS1
