#!/usr/bin/env bash
# ./dev clang: Builds the library, the keeper and the engine with Clang and libc++, into build/clang/bin.
source installer/dev/common.sh

only_on_linux
need build clang
options=("${unity[@]}" -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS=-stdlib=libc++ -DCMAKE_BUILD_TYPE=Debug
    -DCMAKE_CXX_FLAGS_DEBUG=-O0)

# The system's yaml-cpp takes the strings of libstdc++, so it is built again.
yaml=$lastcall_cache/clang/yaml-cpp
if [[ ! -f $yaml/installed ]]; then
    rm -rf "$yaml"
    installer/fetch_source.sh yaml-cpp "$yaml/source"
    cmake -S "$yaml/source" -B "$yaml/build" -G Ninja "${options[@]}" -DCMAKE_UNITY_BUILD=OFF --log-level=WARNING \
        -DYAML_CPP_BUILD_TESTS=OFF -DYAML_CPP_BUILD_TOOLS=OFF -DYAML_BUILD_SHARED_LIBS=OFF --install-prefix "$yaml"
    compile "$yaml/build" install
    touch "$yaml/installed"
fi

configure build/clang "${options[@]}" -DLASTCALL_WERROR=ON -DLASTCALL_TESTS=OFF "-DCMAKE_PREFIX_PATH=$yaml"
compile build/clang lastcall lastcall-keeper lastcall_qt
