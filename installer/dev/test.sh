#!/usr/bin/env bash
# ./dev test [--target PROGRAM] [CTEST_ARGUMENT...]: Builds with warnings as errors and runs the tests.
source installer/dev/common.sh

# The release whose engine the upgrade tests leave running under the new programs.
release=661f75fdfbeebbe930d3b4ad870225d4800ead96

# build_release FOLDER: puts the release's lastcall and lastcall-keeper there. The folder appears only once it is whole.
build_release() (
    mkdir -p "$(dirname "$1")"
    scratch=$(mktemp -d "$1.XXXXXX")
    trap 'rm -rf "$scratch"' EXIT
    git archive "$release" | tar -x -C "$scratch"
    cd "$scratch"
    configure build "${unity[@]}" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0 -DLASTCALL_TESTS=OFF
    compile build lastcall lastcall-keeper
    [[ -d $1 ]] || mv build/bin "$1"
)

# Sets LASTCALL_RELEASE_PROGRAMS, unless it is set already or the programs cannot be had.
provide_release() {
    local folder=$lastcall_cache/release/${release:0:7}
    if [[ -n ${LASTCALL_RELEASE_PROGRAMS:-} ]]; then
        return
    elif [[ $OSTYPE == darwin* ]]; then
        echo "The upgrade tests will be skipped: the release ${release:0:7} does not work on macOS"
        return
    elif [[ ! -d $folder ]] && ! git cat-file -e "$release^{commit}" 2>/dev/null; then
        echo "The upgrade tests will be skipped: they need the commit ${release:0:7}, which this checkout does not have"
        return
    elif [[ ! -d $folder ]]; then
        echo "Building the release ${release:0:7} for the upgrade tests, once, into $folder"
        build_release "$folder"
    fi
    export LASTCALL_RELEASE_PROGRAMS=$folder
}

read_test_arguments "$@"
need build test
configure_release -DLASTCALL_TESTS=ON -DLASTCALL_WERROR=ON
compile build "$target"
if [[ $target == all || $target == release_tests ]]; then provide_release; fi
isolated "${ctest_command[@]}" --test-dir build
