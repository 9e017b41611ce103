lastcall_tests(ports_tests
    SUITES automatic_test.cpp conflicts_test.cpp discovery_test.cpp hints_test.cpp
           checkouts_test_linux.cpp
    LINKS lastcall_ports lastcall_test_stack
    NEEDS test-server)
