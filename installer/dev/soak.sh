#!/usr/bin/env bash
# ./dev soak [STACKS [FIRST_SEED]]: Shuts down 1,000 random stacks by random triggers, and kills a third of the engines.
source installer/dev/common.sh

need build test
configure_release -DLASTCALL_TESTS=ON
compile build engine_tests
LASTCALL_SOAK_STACKS=${1:-1000} LASTCALL_SOAK_SEED=${2:-1} QTEST_FUNCTION_TIMEOUT=86400000 build/testbin/engine_tests soak
