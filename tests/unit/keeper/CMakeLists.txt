lastcall_tests(keeper_tests
    SUITES keeper_test.cpp keeper_parts_test.cpp keeper_properties_test.cpp keeper_recovery_test.cpp
           keeper_terminal_test.cpp left_processes_test.cpp lone_kill_test.cpp own_processes_test_linux.cpp
    SOURCES fake_host.h fake_host.cpp
    LINKS lastcall_keeper)
