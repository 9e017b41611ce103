#!/bin/bash
# worker NAME SECONDS is a service that takes that long to stop, and worker NAME is a hook.
# Each tells the host what happens to it, on the serial line for events.
name=$1 seconds=${2:-}

say() {
    read -r now _ < /proc/uptime
    echo "$now $name $1" > /dev/ttyS1
}

if [[ -z $seconds ]]; then
    say "ran ${LASTCALL_TRIGGER:-}"
    exit
fi

# Reading from a pipe that nobody writes to is a sleep with no child process.
exec 9<> <(:)
asked=
trap asked=yes TERM INT HUP
say up
echo ready
until [[ $asked ]]; do read -r -t 0.25 -u 9; done
trap '' TERM INT HUP
say asked
read -r -t "$seconds" -u 9
say stopped
