# shellcheck shell=sh
# shellcheck source-path=SCRIPTDIR
. ./serve.sh

trap 'echo "Just one more newsletter..."' TERM INT

echo "Watching the outbox"
serve
