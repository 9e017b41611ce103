lastcall_tests(watch_tests SUITES file_watch_test.cpp glob_test.cpp restart_gate_test.cpp
               LINKS lastcall_test_stack lastcall_watch)
