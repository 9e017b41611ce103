#!/usr/bin/env bash
# Builds Qt, yaml-cpp and libvterm for Windows from the system's source packages, into the user's cache.
# Each is built once. An interrupted run goes on where it stopped, and a second run waits for the first.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/lastcall/windows
prefix=$cache/prefix

# Debian's source has no wintab, hence tabletevent; directwrite3 does not link without direct2d. The rest saves time.
unused_features=(
    tabletevent sql dbus printsupport xml concurrent opengl dynamicgl vulkan pkg_config
    direct2d direct2d1_1 directwrite3 jpeg gif pdf textodfwriter textmarkdownreader textmarkdownwriter tuiotouch
    future mimetype xmlstream sharedmemory systemsemaphore hijricalendar islamiccivilcalendar jalalicalendar
    concatenatetablesproxymodel identityproxymodel sortfilterproxymodel transposeproxymodel movie picture
    dnslookup networkdiskcache schannel socks5 topleveldomain
    calendarwidget colordialog columnview datawidgetmapper dial dockwidget errormessage fontcombobox fontdialog
    graphicsview keysequenceedit lcdnumber mdiarea progressdialog scroller splashscreen statusbar
    syntaxhighlighter tablewidget textbrowser toolbox treewidget undocommand wizard
)
qt_options=(-DINPUT_opengl=no -DINPUT_openssl=no -DFEATURE_optimize_size=ON -DQT_BUILD_EXAMPLES=OFF -DQT_BUILD_TESTS=OFF)
for feature in "${unused_features[@]}"; do
    qt_options+=("-DFEATURE_$feature=OFF")
done
# Left to itself, GCC spends a tenth of its time collecting its own garbage.
compiler_flags="-w --param=ggc-min-heapsize=1000000"
yaml_options=(-DYAML_CPP_BUILD_TESTS=OFF -DYAML_CPP_BUILD_TOOLS=OFF -DYAML_BUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF)

# Unpacks source package $1 into the folder $2. The deb-src lines are derived from the system's own list and kept
# in the cache, which needs no root and leaves the system's apt as it is.
fetch_source() {
    local package=$1 folder=$2 apt=$cache/apt list
    rm -rf "$apt"
    mkdir -p "$apt"/{sources,lists/partial,download}
    for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
        [[ -f $list ]] || continue
        sed -E 's/^deb[[:space:]]/deb-src /; s/^Types:.*/Types: deb-src/' "$list" >"$apt/sources/${list##*/}"
    done
    local options=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$apt/sources"
        -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt" -o "APT::Sandbox::User=$(id -un)")
    # A third party's repository may offer no sources. If one that matters failed, the next command says so.
    apt-get "${options[@]}" update || true
    (cd "$apt/download" && apt-get "${options[@]}" source "$package")
    mv "$apt"/download/*/ "$folder"
    rm -rf "$apt"
}

# provide SOURCE_PACKAGE INSTALLED_PACKAGE CMAKE_OPTION...
# The stamp holds the upstream version that the system has and the options, so a change of either builds afresh.
provide() {
    local package=$1 version recipe
    version=$(dpkg-query --show --showformat '${source:Upstream-Version}\n' "$2" | head -n 1)
    shift 2
    recipe="$version $*"
    local stamp=$cache/$package.stamp work=$cache/$package
    [[ $(cat "$stamp" 2>/dev/null) != "$recipe" ]] || return 0

    echo "Building $package $version for Windows in $cache"
    rm -f "$stamp"
    if [[ $(cat "$work/configured" 2>/dev/null) != "$recipe" ]]; then
        rm -rf "$work"
        mkdir -p "$work"
        fetch_source "$package" "$work/source"
        # For a package that has no CMake file of its own.
        [[ ! -f $here/$package.cmake ]] || cp "$here/$package.cmake" "$work/source/CMakeLists.txt"
        cmake -S "$work/source" -B "$work/build" -G Ninja --toolchain "$cache/mingw.cmake" --log-level=WARNING \
            --no-warn-unused-cli -DCMAKE_BUILD_TYPE=Release "-DCMAKE_CXX_FLAGS=$compiler_flags" \
            "-DCMAKE_INSTALL_PREFIX=$prefix" "$@"
        echo "$recipe" >"$work/configured"
    fi
    cmake --build "$work/build" --parallel "$(nproc)"
    cmake --install "$work/build" --strip >/dev/null
    echo "$recipe" >"$stamp"
    rm -rf "$work"
}

mkdir -p "$cache"
exec 9>"$cache/lock"
flock --nonblock 9 || { echo "Waiting for another build of the Windows toolchain"; flock 9; }
# Qt remembers its toolchain file, so it gets one that outlives this checkout.
cmp -s "$here/mingw.cmake" "$cache/mingw.cmake" || cp "$here/mingw.cmake" "$cache/mingw.cmake"
provide qt6-base qt6-base-dev "${qt_options[@]}"
provide yaml-cpp libyaml-cpp-dev "${yaml_options[@]}"
provide libvterm libvterm-dev
