lastcall_tests(format_tests
    SUITES other_tools_test_linux.cpp schema_test_linux.cpp systemd_test_linux.cpp
    SOURCES workspace.cpp
    NEEDS lastcall)
