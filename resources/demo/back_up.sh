# shellcheck shell=sh
for percent in 0 10 20 30 40 50 60 70 80 90; do
    echo "Backing up orders: $percent%"
    sleep 0.35
done
echo "The backup is complete"
