if(LASTCALL_OS STREQUAL "linux")
    add_subdirectory(linux)
endif()
