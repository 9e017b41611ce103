lastcall_tests(config_tests
    SUITES stack_file_test.cpp
    SOURCES project.cpp
    LINKS lastcall_config)
