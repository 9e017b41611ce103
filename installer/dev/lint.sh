#!/usr/bin/env bash
# ./dev lint [TARGET...]: Checks format, scripts, translations and, with clang-tidy, C++. With targets, only tidies those.
source installer/dev/common.sh

only_on_linux
# files PATTERN...: the checkout's files that match, those not yet committed too, each ended by a NUL.
files() {
    local file
    git ls-files -z --cached --others --exclude-standard -- "$@" | while IFS= read -r -d '' file; do
        if [[ -f $file ]]; then printf '%s\0' "$file"; fi
    done
}

# check COMMAND...: runs it on the files that standard input names.
check() {
    echo "Running $1"
    xargs --null --no-run-if-empty "$@"
}

need build lint
status=0
if (($# == 0)); then
    files '*.cpp' '*.h' '*.mm' | check clang-format --dry-run --Werror || status=1
    files '*.sh' '*.bash' dev .ci/run | check shellcheck --external-sources || status=1
    files '*.py' ':!tests/' | check mypy --strict --cache-dir build/lint/mypy || status=1
    files 'tests/desktops/*.py' | check mypy --strict --cache-dir build/lint/mypy || status=1
    ./dev translate --check || status=1
fi

# These folders are never compiled. They give the compile commands, and tell how to run moc.
options=("${unity[@]}" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON)
configure build/lint/native "${options[@]}"
folders=(--build build/lint/native)
if ! has_windows_toolchain; then
    echo "Leaving out the _win files, which need the toolchain that ./dev windows builds"
elif configure_windows build/lint/windows "${options[@]}"; then
    folders+=(--build build/lint/windows)
else
    status=1
fi
python3 installer/dev/tidy.py --memory "$lastcall_cache/tidy" "${folders[@]}" "$@" || status=1
exit "$status"
