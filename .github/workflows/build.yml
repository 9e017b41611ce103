# Builds, tests and packages on each real system. docs/platforms.md says what of this has run.
name: Build
on: [push, pull_request]
permissions:
  contents: read

jobs:
  unix:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {system: ubuntu-24.04, image: "debian:12", packages: build/packages}
          - {system: macos-15, image: "", packages: build/dist}
    runs-on: ${{ matrix.system }}
    container: ${{ matrix.image }}
    steps:
      - if: runner.os == 'Linux'
        run: apt-get update && apt-get install --yes git
      - if: runner.os == 'macOS'
        run: brew install cmake ninja qt yaml-cpp libvterm redis tmux
      - uses: actions/checkout@v4
        with: {fetch-depth: 0} # The upgrade tests build the last release.
      - run: git config --global --add safe.directory "$PWD"
      - run: ./dev test
      - if: ${{ !cancelled() }}
        run: ./dev package
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with: {name: "${{ matrix.system }}", path: "${{ matrix.packages }}"}

  windows:
    runs-on: windows-2022
    defaults:
      run: {shell: cmd}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with: {repository: neovim/libvterm, ref: v0.3.3, path: build/libvterm}
      - uses: jurplel/install-qt-action@v4
        with: {version: 6.8.3}
      - uses: ilammy/msvc-dev-cmd@v1
      - name: Build the libraries
        run: >
          vcpkg install yaml-cpp:x64-windows-static-md &&
          copy installer\windows\libvterm.cmake build\libvterm\CMakeLists.txt &&
          cmake -S build/libvterm -B build/libvterm/build -G Ninja -DCMAKE_BUILD_TYPE=Release --install-prefix %CD%/build/prefix &&
          cmake --build build/libvterm/build --target install
      - name: Build
        run: >
          cmake -B build -G Ninja -DCMAKE_UNITY_BUILD=ON
          "-DCMAKE_PREFIX_PATH=%CD%/build/prefix;%VCPKG_INSTALLATION_ROOT%/installed/x64-windows-static-md" &&
          cmake --build build
      - run: ctest --test-dir build -j2 --output-on-failure
      - if: ${{ !cancelled() }}
        run: windeployqt --compiler-runtime build/bin/lastcall-tray.exe
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with: {name: windows-portable, path: build/bin}
