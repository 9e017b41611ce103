# Test programs and their helpers stay apart from the product's.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/testbin)

# lastcall_tests(TARGET [QT Core|Widgets] SUITES file... [SOURCES file...] [LINKS target...] [NEEDS target...]
#                [LABELS label...])
# One program for several suites, which saves linking. A suite is a file NAME_test.cpp that holds one Qt Test class
# and ends in LASTCALL_TEST(Class, "NAME"); CTest runs it as TARGET.NAME. NEEDS names programs that the suites run.
function(lastcall_tests target)
    cmake_parse_arguments(ARG "" "QT" "SUITES;SOURCES;LINKS;NEEDS;LABELS" ${ARGN})
    if(NOT ARG_QT)
        set(ARG_QT Core)
    endif()
    list(FILTER ARG_SUITES EXCLUDE REGEX "${LASTCALL_FOREIGN_SOURCES}")
    if(NOT ARG_SUITES)
        return()
    endif()
    lastcall_program(${target} QT ${ARG_QT} SOURCES ${ARG_SUITES} ${ARG_SOURCES}
                     LINKS lastcall_test_main_${ARG_QT} ${ARG_LINKS})
    if(ARG_NEEDS)
        add_dependencies(${target} ${ARG_NEEDS})
    endif()
    foreach(file ${ARG_SUITES})
        get_filename_component(suite ${file} NAME_WE)
        string(REGEX REPLACE "_test(_[a-z]+)?$" "" suite ${suite})
        add_test(NAME ${target}.${suite} COMMAND ${target} ${suite})
        set_tests_properties(${target}.${suite} PROPERTIES TIMEOUT 600 LABELS "${ARG_LABELS}")
    endforeach()
endfunction()

add_subdirectory(support)
add_subdirectory(fuzz)
add_subdirectory(unit)
add_subdirectory(process)
add_subdirectory(gui)
add_subdirectory(bench/engine)
