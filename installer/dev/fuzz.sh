#!/usr/bin/env bash
# ./dev fuzz [--seconds N] [PARSER...]: Runs libFuzzer on each parser, or on those named, for five minutes each.
source installer/dev/common.sh

only_on_linux
seconds=300
if [[ ${1:-} == --seconds ]]; then
    seconds=${2:?--seconds needs a number}
    shift 2
fi
if (($# == 0)); then
    set -- stack_file process_compose supervisord env_file procfile control keeper screen
fi

need build fuzz
folder=build/fuzz
configure "$folder" "${unity[@]}" -DCMAKE_CXX_COMPILER=clang++ -DLASTCALL_SANITIZE=fuzzer-no-link,address,undefined \
    -DCMAKE_BUILD_TYPE=Debug "-DCMAKE_CXX_FLAGS_DEBUG=-O0 -gline-tables-only -D_GLIBCXX_ASSERTIONS"
compile "$folder" lastcall_fuzzer

status=0
for parser in "$@"; do
    mkdir -p "$folder/corpus/$parser"
    log=$folder/$parser.log
    if LASTCALL_FUZZ_PARSER=$parser "$folder/testbin/lastcall_fuzzer" "-max_total_time=$seconds" -max_len=4096 \
        -timeout=120 -print_funcs=0 -dict=tests/fuzz/words.dict "-artifact_prefix=$folder/$parser-" "$folder/corpus/$parser" \
        2>"$log"; then
        echo "$parser: no finding. $(tail -n 1 "$log")"
    else
        tail -n 40 "$log"
        echo "$parser: failed; see $log. To try one input again:"
        echo "  LASTCALL_FUZZ_PARSER=$parser $folder/testbin/lastcall_fuzzer FILE"
        status=1
    fi
done
exit "$status"
