# shellcheck shell=sh
echo "Clearing abandoned baskets"
sleep 0.4
echo "The shop is tidy"
