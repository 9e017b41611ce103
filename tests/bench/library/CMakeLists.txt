# A project of its own, which uses the library as others do. signal_to_exit.py builds it.
cmake_minimum_required(VERSION 3.21)
project(LibraryBenchmark LANGUAGES CXX)

add_subdirectory(../../.. lastcall)
add_executable(empty_hooks empty_hooks.cpp)
target_link_libraries(empty_hooks PRIVATE Lastcall::hooks)
