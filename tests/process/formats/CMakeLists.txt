lastcall_tests(format_tests
    SUITES differential_test_linux.cpp other_tools_test_linux.cpp schema_test_linux.cpp systemd_test_linux.cpp
    SOURCES workspace.cpp
    NEEDS lastcall)

# A sanitizer needs far more address space than these allow.
lastcall_tests(format_limit_tests LABELS no-sanitizer
    SUITES capped_test_linux.cpp
    SOURCES workspace.cpp
    NEEDS lastcall)
