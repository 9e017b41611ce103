lastcall_tests(engine_tests
    SUITES changes_test.cpp
           clients_test.cpp recovery_test.cpp services_test.cpp shutdown_test.cpp time_test.cpp verbs_test.cpp
           process_tree_test_posix.cpp signals_test_posix.cpp soak_test_posix.cpp
           faults_test_linux.cpp lost_keepers_test_linux.cpp real_stack_test_linux.cpp surroundings_test_linux.cpp
           kill_command_test.cpp kill_command_recovery_test_linux.cpp leave_test_linux.cpp
           terminals_test.cpp terminal_session_test_linux.cpp
           watch_and_schedule_test.cpp watch_limits_test_linux.cpp launch_settings_test_posix.cpp
    SOURCES lost_processes_linux.cpp random_stack.cpp
    LINKS lastcall_control lastcall_keeper lastcall_test_stack)

if(LASTCALL_OS STREQUAL "linux")
    add_library(jumping_clock MODULE jumping_clock_linux.cpp)
    lastcall_defaults(jumping_clock)
    # The services' shells load it too, and have no sanitizer's runtime.
    target_compile_options(jumping_clock PRIVATE -fno-sanitize=all)
    target_link_options(jumping_clock PRIVATE -fno-sanitize=all)
    set_target_properties(jumping_clock PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
    add_dependencies(engine_tests jumping_clock)
endif()
