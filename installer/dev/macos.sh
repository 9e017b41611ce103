#!/usr/bin/env bash
# ./dev macos: On Linux, compiles all the product for macOS, and links the keeper and the hook library into build/macos/bin.
source installer/dev/common.sh

only_on_linux
need build macos
# Zig 0.14 has Clang 19 and libc++ 19, as Xcode 16.3 does.
zig=$(conda_package zig=0.14.1)
qt=$(conda_package qt6-main=6.10.1)
export LASTCALL_ZIG=$zig/bin/zig ZIG_GLOBAL_CACHE_DIR=$lastcall_cache/zig ZIG_LOCAL_CACHE_DIR=$lastcall_cache/zig

# These headers suit any platform, but the rest of their folder is Linux's.
folder=build/macos
mkdir -p "$folder/headers"
ln -sf /usr/include/{yaml-cpp,vterm.h,vterm_keycodes.h} "$folder/headers"

configure "$folder" "${unity[@]}" --toolchain "$PWD/installer/macos/zig.cmake" -DCMAKE_BUILD_TYPE=Debug \
    "-DCMAKE_CXX_FLAGS_DEBUG=-O0 -g0 -fno-sanitize=undefined" -DLASTCALL_WERROR=ON -DLASTCALL_TESTS=OFF \
    -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON \
    "-DLASTCALL_QT=$qt" "-DLASTCALL_HEADERS=$PWD/$folder/headers" "-DLASTCALL_VTERM_HEADERS=$PWD/$folder/headers" \
    -DLASTCALL_VTERM=vterm
mapfile -t objects < <(own_objects "$folder")
compile "$folder" "${objects[@]}" lastcall-keeper library_child
cp "$folder/core/hooks/liblastcall_hooks.a" "$folder/bin"
ls "$folder"/bin/*
