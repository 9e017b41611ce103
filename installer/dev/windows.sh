#!/usr/bin/env bash
# ./dev windows [--target PROGRAM] [CTEST_ARGUMENT...]: Builds into build/windows/{bin,dist} and tests under Wine.
source installer/dev/common.sh

only_on_linux
# deploy FOLDER: puts there the DLLs and the Qt plugins that its programs load.
deploy() {
    local qt=$lastcall_cache/windows/prefix dll
    mkdir -p "$1"/{platforms,styles,imageformats}
    cp -p "$qt"/bin/Qt6{Core,Gui,Network,Widgets}.dll "$1"
    cp -p "$qt"/plugins/platforms/qwindows.dll "$1/platforms"
    cp -p "$qt"/plugins/styles/qwindowsvistastyle.dll "$1/styles"
    cp -p "$qt"/plugins/imageformats/qico.dll "$1/imageformats"
    for dll in libstdc++-6.dll libgcc_s_seh-1.dll libwinpthread-1.dll; do
        x86_64-w64-mingw32-strip -o "$1/$dll" "$(x86_64-w64-mingw32-g++-posix "-print-file-name=$dll")"
    done
}

deploy_for_tests() {
    local qt=$lastcall_cache/windows/prefix
    deploy "$1"
    cp -p "$qt"/bin/Qt6Test.dll "$1"
    cp -p "$qt"/plugins/platforms/qoffscreen.dll "$1/platforms"
}

read_test_arguments "$@"
need build windows
installer/windows/toolchain.sh
# LLVM's archiver is many times quicker than GNU's with objects as large as these.
tools=("-DCMAKE_AR=$(command -v llvm-ar)" "-DCMAKE_RANLIB=$(command -v llvm-ranlib)")
# GCC 12 sees an overlapping copy in any assignment of a literal to a std::string.
configure_windows build/windows "${unity[@]}" "${tools[@]}" -DCMAKE_BUILD_TYPE=Release -DLASTCALL_WERROR=ON \
    "-DCMAKE_CXX_FLAGS_RELEASE=-Os -DNDEBUG -Wno-restrict" \
    "-DCMAKE_CROSSCOMPILING_EMULATOR=$PWD/installer/windows/emulator.sh"
deploy build/windows/bin
deploy_for_tests build/windows/testbin
compile build/windows "$target"
if [[ $target == all || $target == windows_tests ]]; then
    installer/windows/package.sh build/windows
fi
./dev wine "${ctest_command[@]}" --test-dir build/windows
