# shellcheck shell=sh
# shellcheck source-path=SCRIPTDIR
. ./serve.sh

stop() {
    echo "Writing the last checkpoint"
    sleep 0.7
    echo "All orders are safe"
    exit 0
}
trap stop TERM INT

echo "Opening the order book"
sleep 0.6
echo "Database is accepting connections"
serve
