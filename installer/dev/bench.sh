#!/usr/bin/env bash
# ./dev bench [engine|library|tray] [OPTION...]: Measures the engine beside the floor and its peers, or the named part.
source installer/dev/common.sh

part=engine
if [[ ${1:-} =~ ^(engine|library|tray)$ ]]; then
    part=$1
    shift
fi

need build bench
if [[ $part != engine ]]; then need test; fi
case $part in
engine)
    configure_release -DLASTCALL_TESTS=ON
    compile build lastcall bench-floor bench-service
    python3 tests/bench/engine/measure.py "$@"
    ;;
library)
    python3 tests/bench/library/signal_to_exit.py "$@"
    ;;
tray)
    ./dev build
    python3 tests/bench/tray/measure.py "$@"
    ;;
esac
