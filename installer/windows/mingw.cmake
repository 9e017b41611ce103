# Cross-compiles for 64-bit Windows with MinGW, against the libraries that toolchain.sh builds.

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
# Only the -posix compilers have std::thread.
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)

if("$ENV{XDG_CACHE_HOME}" STREQUAL "")
    set(lastcall_cache $ENV{HOME}/.cache)
else()
    set(lastcall_cache $ENV{XDG_CACHE_HOME})
endif()
set(LASTCALL_WINDOWS_PREFIX ${lastcall_cache}/lastcall/windows/prefix CACHE PATH "Where Qt for Windows is installed")
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES LASTCALL_WINDOWS_PREFIX)

set(CMAKE_FIND_ROOT_PATH ${LASTCALL_WINDOWS_PREFIX} /usr/x86_64-w64-mingw32)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)

# moc and rcc come from the system's Qt, which has the same version.
execute_process(COMMAND c++ -print-multiarch OUTPUT_VARIABLE lastcall_multiarch OUTPUT_STRIP_TRAILING_WHITESPACE)
set(QT_HOST_PATH /usr CACHE PATH "The Qt whose tools run on this machine")
set(QT_HOST_PATH_CMAKE_DIR /usr/lib/${lastcall_multiarch}/cmake CACHE PATH "The CMake packages of that Qt")
