#!/usr/bin/env bash
# ./dev test [--target PROGRAM] [CTEST_ARGUMENT...]: Builds with warnings as errors and runs the tests.
source installer/dev/common.sh

read_test_arguments "$@"
need build test
configure_release -DLASTCALL_TESTS=ON -DLASTCALL_WERROR=ON
compile build "$target"
isolated "${ctest_command[@]}" --test-dir build
