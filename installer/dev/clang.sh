#!/usr/bin/env bash
# ./dev clang: With Clang and libc++, builds the library and the keeper into build/clang, and compiles the engine.
source installer/dev/common.sh

only_on_linux
need build clang
configure build/clang "${unity[@]}" -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS=-stdlib=libc++ \
    -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0 -DLASTCALL_WERROR=ON -DLASTCALL_TESTS=OFF
# The engine cannot be linked here: the system's Qt and yaml-cpp take the types of libstdc++.
mapfile -t objects < <(own_objects build/clang | grep -v -E '/(lastcall-tray|lastcall_ui)\.dir/')
compile build/clang "${objects[@]}" lastcall-keeper lastcall_hooks lastcall_qt
