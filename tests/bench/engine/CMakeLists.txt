# Both use the C library alone, so that they add as little as possible to what is measured.
if(LASTCALL_OS STREQUAL "linux")
    foreach(name floor service)
        lastcall_program(bench-${name} SOURCES ${name}_linux.cpp)
        target_compile_options(bench-${name} PRIVATE -O2 -fno-exceptions)
        target_link_options(bench-${name} PRIVATE -Wl,--as-needed)
    endforeach()
endif()
