lastcall_tests(attach_tests
    SUITES following_test_linux.cpp programs_test_linux.cpp refusals_test_linux.cpp restoring_test_linux.cpp
           viewers_test_linux.cpp
    LINKS lastcall_screen lastcall_test_stack)
