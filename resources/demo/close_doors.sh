# shellcheck shell=sh
echo "Turning new customers away ($LASTCALL_TRIGGER)"
sleep 0.6
echo "The doors are closed"
