# Cross-compiles for macOS on arm64 with Zig, which holds Clang, libc++ and the C headers of macOS. The environment
# variable LASTCALL_ZIG names the program. There are no frameworks, so nothing that uses Qt can be linked.

set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_CXX_COMPILER $ENV{LASTCALL_ZIG} c++ -target aarch64-macos.13.3)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
find_program(CMAKE_AR llvm-ar REQUIRED)
find_program(CMAKE_RANLIB llvm-ranlib REQUIRED)
# CMake insists on having a name for this tool, which only shared libraries need.
set(CMAKE_INSTALL_NAME_TOOL false)

set(Qt6_DIR ${CMAKE_CURRENT_LIST_DIR}/packages CACHE PATH "Qt's headers alone")
set(yaml-cpp_DIR ${CMAKE_CURRENT_LIST_DIR}/packages CACHE PATH "yaml-cpp's headers alone")
set(CMAKE_CXX_STANDARD_INCLUDE_DIRECTORIES ${CMAKE_CURRENT_LIST_DIR}/headers)
