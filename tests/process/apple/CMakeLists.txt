# The engine and the keeper, linked once more so that they meet Apple's rules on Linux, and the suites that run on them.
if(NOT LASTCALL_OS STREQUAL "linux" OR LASTCALL_SANITIZE)
    return()
endif()

add_library(lastcall_apple_rules OBJECT apple_rules_linux.cpp)
lastcall_defaults(lastcall_apple_rules)
foreach(call prctl send sendmsg socket socketpair vfork)
    target_link_options(lastcall_apple_rules INTERFACE LINKER:--wrap=${call})
endforeach()

foreach(program lastcall lastcall-keeper)
    add_executable(apple-rules-${program} $<TARGET_OBJECTS:${program}>)
    get_target_property(libraries ${program} LINK_LIBRARIES)
    target_link_libraries(apple-rules-${program} PRIVATE lastcall_apple_rules ${libraries})
    set_target_properties(apple-rules-${program} PROPERTIES OUTPUT_NAME ${program}
                                                            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/apple-rules)
endforeach()

lastcall_tests(apple_tests
    SUITES rules_test_linux.cpp
    LINKS lastcall_test_stack
    NEEDS apple-rules-lastcall apple-rules-lastcall-keeper engine_tests attach_tests)
set(tests apple_tests.rules)

# Left out are the suites about what only Linux can do, such as to reopen the output of a command whose keeper has died.
set(engine_suites changes clients kill_command kill_command_recovery leave process_tree real_stack recovery services
                  shutdown signals soak terminals verbs)
set(attach_suites viewers)
foreach(kind engine attach)
    foreach(suite ${${kind}_suites})
        add_test(NAME apple_tests.${suite} COMMAND ${kind}_tests ${suite})
        list(APPEND tests apple_tests.${suite})
    endforeach()
endforeach()
set_tests_properties(${tests} PROPERTIES TIMEOUT 600 ENVIRONMENT LASTCALL_TEST_PROGRAMS=apple-rules)
