lastcall_tests(commands_tests
    SUITES finding_test.cpp moved_folder_test_posix.cpp unanswered_test_posix.cpp completion_test_linux.cpp
           groups_test.cpp init_test.cpp init_dialogue_test_linux.cpp
           job_control_test_linux.cpp no_threads_test_linux.cpp output_test_linux.cpp run_test_posix.cpp run_test_win.cpp
    LINKS lastcall_engine lastcall_terminal lastcall_test_stack)
