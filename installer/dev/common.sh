# shellcheck shell=bash
# What the verbs of ./dev share. They source it from the root of the checkout.
set -euo pipefail

lastcall_cache=${XDG_CACHE_HOME:-$HOME/.cache}/lastcall

# Options for a build that compiles each target as one file: the quickest way to build everything once.
# shellcheck disable=SC2034
unity=(-DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0)

# Put before a command, it turns address randomisation off for all that the command starts. A container may refuse that.
fixed_addresses=(setarch --addr-no-randomize)
"${fixed_addresses[@]}" true 2>/dev/null || fixed_addresses=(env)

# Ends a verb that needs Linux's tools. The others must work with the bash 3.2 and the BSD tools of a Mac.
only_on_linux() {
    if [[ $OSTYPE != linux* ]]; then
        echo "./dev $(basename "$0" .sh) runs only on Linux." >&2
        exit 2
    fi
}

# need PURPOSE...: installs what packages.sh lists for them.
need() {
    bash installer/dev/packages.sh "$@"
}

# conda_package NAME=VERSION: installs it from conda-forge into the cache, once, and prints its folder.
conda_package() {
    local folder=$lastcall_cache/conda/${1/=/-}
    if [[ ! -f $folder/installed ]]; then
        if ! command -v micromamba >/dev/null; then
            echo "This step needs $1 from conda-forge. Install micromamba, and it is fetched for you." >&2
            return 1
        fi
        echo "Installing $1 into $folder" >&2
        rm -rf "$folder"
        micromamba create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge "$1" >&2 || return
        touch "$folder/installed"
    fi
    echo "$folder"
}

# configure FOLDER [CMAKE_OPTION...]: a folder that is configured already keeps its generator.
configure() {
    local folder=$1 options=(--log-level=WARNING --no-warn-unused-cli) origin
    shift
    origin=$(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' "$folder/CMakeCache.txt" 2>/dev/null) || true
    if [[ ! $origin -ef . ]]; then
        # New, or moved here from elsewhere, which CMake refuses.
        rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles"
        if command -v ninja >/dev/null; then options+=(-G Ninja); fi
    fi
    if command -v ccache >/dev/null; then
        # Without these, ccache passes over every file that uses a precompiled header.
        local sloppiness=pch_defines,time_macros,include_file_mtime,include_file_ctime
        # CCACHE_DEPEND spares a file that is not in the cache a second pass through the preprocessor.
        options+=("-DCMAKE_CXX_COMPILER_LAUNCHER=env;CCACHE_SLOPPINESS=$sloppiness;CCACHE_DEPEND=1;ccache")
    fi
    cmake -S . -B "$folder" "${options[@]}" "$@" >/dev/null
}

# configure_release [CMAKE_OPTION...]: the folder that the verbs share for optimised programs, and their tests.
configure_release() {
    configure build "${unity[@]}" -DCMAKE_BUILD_TYPE=Release "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG" "$@"
}

# configure_windows FOLDER [CMAKE_OPTION...]
configure_windows() {
    configure "$@" --toolchain "$PWD/installer/windows/mingw.cmake"
}

has_windows_toolchain() {
    local cache=$lastcall_cache/windows
    [[ -f $cache/qt6-base.stamp && -f $cache/yaml-cpp.stamp && -f $cache/libvterm.stamp ]]
}

# compile FOLDER [TARGET...]: with no target, everything.
compile() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}" \
        --target "${@:-all}"
}

# own_objects FOLDER: lists the object files of a build, as targets that compile and do not link. What moc generates is
# left out.
own_objects() {
    ninja -C "$1" -t targets all | sed -n '/mocs_compilation/d; s/^\(.*\.o\): CXX_COMPILER.*/\1/p'
}

# Reads "[--target NAME] [CTEST_ARGUMENT...]" into `target`, which is "all" unless given, and `ctest_command`.
# shellcheck disable=SC2034
read_test_arguments() {
    target=all
    ctest_command=(ctest -j2 --output-on-failure --no-tests=error)
    if [[ ${1:-} == --target ]]; then
        target=${2:?--target needs the name of a test program}
        ctest_command+=(--tests-regex "^$target\\.")
        shift 2
    fi
    ctest_command+=("$@")
}

# isolated COMMAND...: runs it on a display of its own, out of reach of the user's desktop and the machine's buses.
isolated() {
    if [[ $OSTYPE == darwin* ]]; then # It has one display, and no bus.
        "$@"
        return
    fi
    # Without -noreset the server turns clients away for a moment whenever its last one leaves.
    env -u SESSION_MANAGER -u WAYLAND_DISPLAY -u XDG_CURRENT_DESKTOP -u XDG_SESSION_TYPE \
        -u QT_QPA_PLATFORM -u QT_QPA_PLATFORMTHEME -u QT_SCALE_FACTOR -u LANGUAGE -u LASTCALL_LANGUAGE \
        DBUS_SESSION_BUS_ADDRESS=unix:path=/nonexistent DBUS_SYSTEM_BUS_ADDRESS=unix:path=/nonexistent \
        LC_ALL=C.UTF-8 PATH="$PATH:/usr/sbin" \
        xvfb-run --auto-servernum --server-args "-screen 0 1920x1200x24 -noreset" "$@"
}
