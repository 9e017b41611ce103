lastcall_library(lastcall_hooks SOURCES delete_on_exit.cpp plan.cpp scheduler.cpp)
target_include_directories(lastcall_hooks PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
