#!/usr/bin/env bash
# ./dev sanitize [--target PROGRAM] [CTEST_ARGUMENT...]: Runs the tests under ASan and UBSan, the library's under TSan.
source installer/dev/common.sh

only_on_linux
read_test_arguments "$@"
need build test sanitize

# prepare FOLDER SANITIZERS
prepare() {
    # Clang finds a deprecated call inside GCC 12's own std::stable_sort. The other builds have this warning.
    configure "$1" "${unity[@]}" "-DLASTCALL_SANITIZE=$2" -DLASTCALL_WERROR=ON -DCMAKE_BUILD_TYPE=Debug \
        "-DCMAKE_CXX_FLAGS_DEBUG=-O0 -g1 -D_GLIBCXX_ASSERTIONS -Wno-deprecated-declarations"
}

# run_tests FOLDER [CTEST_ARGUMENT...]: reports go to files, so that one from a child process fails the run even
# where no test looks at that child's status.
run_tests() {
    local folder=$1 reports=$PWD/$1/reports status=0
    shift
    rm -rf "$reports"
    mkdir -p "$reports"
    local log="log_path='$reports/report':log_exe_name=1"
    # GCC 12's sanitizers fail at random on kernels that spread addresses widely.
    isolated env "ASAN_OPTIONS=$log:detect_stack_use_after_return=1" "UBSAN_OPTIONS=$log:print_stacktrace=1" \
        "TSAN_OPTIONS=$log:suppressions='$PWD/installer/dev/races.supp'" \
        "LSAN_OPTIONS=suppressions='$PWD/installer/dev/leaks.supp':print_suppressions=0" \
        "${fixed_addresses[@]}" "${ctest_command[@]}" --test-dir "$folder" --label-exclude '^no-sanitizer$' "$@" || status=1
    # A process that is killed during its leak check leaves a file with no finding in it.
    local report
    while IFS= read -r report; do
        echo "A sanitizer wrote $report:"
        cat "$report"
        status=1
    done < <(grep -rlE '(ERROR|WARNING|FATAL): [A-Za-z]+Sanitizer|runtime error:|CHECK failed' "$reports")
    return "$status"
}

status=0
# Clang adds these checks in half the time that GCC takes.
CXX=clang++-22 prepare build/asan address,undefined
compile build/asan "$target"
run_tests build/asan || status=1

# Qt is not instrumented, so TSan can judge only the library, which does without it.
library_targets=(library_tests)
if [[ $target == all || $target == library_* ]]; then
    prepare build/tsan thread
    if [[ $target != all ]]; then
        library_targets=("$target")
    elif grep -q '/library_unit_tests\.dir/' build/tsan/compile_commands.json; then
        library_targets+=(library_unit_tests)
    fi
    compile build/tsan "${library_targets[@]}"
    # The user's own filter may leave none of these.
    if (($#)); then ctest_command+=(--no-tests=ignore); fi
    run_tests build/tsan --label-regex '^library$' || status=1
fi
exit "$status"
