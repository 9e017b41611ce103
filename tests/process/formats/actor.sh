#!/bin/sh
# actor NAME PLAN ARGUMENT...: Records each launch in ~/records/NAME. The plan is a list with commas that has an entry
# for each launch: SECONDS:STATUS, to end by itself. When those have run out it stays, and records the signal that it gets.
record="$HOME/records/$1"
launch=$(($(grep -c '^launch$' "$record" 2>/dev/null) + 1))
step=$(echo "$2," | cut -d, -f"$launch")
for signal in TERM HUP USR1 USR2; do
    # shellcheck disable=SC2064
    trap "echo got $signal >>\"\$record\"; exit 0" "$signal"
done
{
    echo launch
    printf '<%s>\n' "$@"
    umask
    pwd -P
    env -0 | sort -z | tr '\0' '\n' |
        grep -Ev '^(LASTCALL_[A-Z]*|NOTIFY_SOCKET|PYTHONUNBUFFERED|SUPERVISOR_SERVER_URL|PWD|OLDPWD|SHLVL|_)='
} >>"$record"
if [ -n "$step" ]; then
    sleep "${step%:*}"
    exit "${step#*:}"
fi
echo stays >>"$record"
while :; do sleep 0.2; done
