#!/usr/bin/env bash
# emulator.sh PROGRAM.exe ARGUMENT...: Runs a test under Wine, and prints its output when it has ended.
# Every Wine process keeps its parent's output open, and the host of a console whose client was killed as it started
# stays for ever. CTest would wait for it.
set -euo pipefail

output=$(mktemp)
trap 'cat "$output"; rm -f "$output"' EXIT
wine "$@" &>"$output"
