#!/usr/bin/env bash
# ./dev bench [PART] [OPTION...]: Measures the engine beside its peers, or a PART: endurance, loading, ports, library or tray.
source installer/dev/common.sh

only_on_linux
part=engine
if [[ ${1:-} =~ ^(engine|endurance|loading|ports|library|tray)$ ]]; then
    part=$1
    shift
fi

need build bench
case $part in
engine)
    configure_release -DLASTCALL_TESTS=ON
    compile build lastcall bench-floor bench-service
    python3 tests/bench/engine/measure.py "$@"
    ;;
endurance | loading | ports)
    ./dev build
    python3 "tests/bench/engine/$part.py" "$@"
    ;;
library)
    need test
    python3 tests/bench/library/signal_to_exit.py "$@"
    ;;
tray)
    need test
    ./dev build
    python3 tests/bench/tray/measure.py "$@"
    ;;
esac
