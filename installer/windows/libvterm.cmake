# libvterm comes with a Makefile for libtool. toolchain.sh builds it with this as its CMakeLists.txt.
cmake_minimum_required(VERSION 3.21)
project(libvterm LANGUAGES C)

file(GLOB sources src/*.c)
add_library(vterm STATIC ${sources})
target_include_directories(vterm PRIVATE include)
target_compile_options(vterm PRIVATE -w)
install(TARGETS vterm)
install(DIRECTORY include/ TYPE INCLUDE)
