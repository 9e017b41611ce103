# shellcheck shell=sh
# shellcheck source-path=SCRIPTDIR
. ./serve.sh

stop() {
    for request in "POST /checkout" "GET /receipt"; do
        echo "Finishing $request"
        sleep 0.4
    done
    echo "Every customer has been served"
    exit 0
}
trap stop TERM INT

echo "Loading the catalogue"
sleep 0.5
echo "The shop is open for business"
serve
