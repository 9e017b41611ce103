#!/usr/bin/env bash
# ./dev windows [--target PROGRAM] [CTEST_ARGUMENT...]: Builds into build/windows/bin and runs the tests under Wine.
source installer/dev/common.sh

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
configure_windows build/windows "${unity[@]}" -DCMAKE_BUILD_TYPE=Release -DLASTCALL_WERROR=ON \
    -DCMAKE_CROSSCOMPILING_EMULATOR=wine
deploy build/windows/bin
deploy_for_tests build/windows/testbin
compile build/windows "$target"
./dev wine "${ctest_command[@]}" --test-dir build/windows
