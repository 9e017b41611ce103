lastcall_program(lastcall-keeper SOURCES main.cpp LINKS lastcall_keeper)
lastcall_windows_program(lastcall-keeper "Lastcall keeper of one command" STANDALONE)

# There is a keeper for every command, and a static one forks faster and takes less memory.
if(LASTCALL_OS STREQUAL "linux" AND NOT LASTCALL_SANITIZE)
    include(CheckCXXSourceCompiles)
    set(CMAKE_REQUIRED_LINK_OPTIONS -static)
    check_cxx_source_compiles("#include <string>\nint main(int n, char **) { return std::to_string(n).empty(); }"
                              LASTCALL_CAN_LINK_STATIC)
    unset(CMAKE_REQUIRED_LINK_OPTIONS)
    if(LASTCALL_CAN_LINK_STATIC)
        # "now" takes a table out of the writable data, of which each keeper copies the pages that it changes.
        target_link_options(lastcall-keeper PRIVATE -static LINKER:-z,now)
        set(layout ${CMAKE_CURRENT_SOURCE_DIR}/seldom_used.ld)
        set(CMAKE_REQUIRED_LINK_OPTIONS -static LINKER:-T,${layout})
        check_cxx_source_compiles("int main() {}" LASTCALL_CAN_EXTEND_LINKER_SCRIPT)
        unset(CMAKE_REQUIRED_LINK_OPTIONS)
        if(LASTCALL_CAN_EXTEND_LINKER_SCRIPT)
            target_link_options(lastcall-keeper PRIVATE LINKER:-T,${layout})
            set_target_properties(lastcall-keeper PROPERTIES LINK_DEPENDS ${layout})
        endif()
    endif()
endif()
