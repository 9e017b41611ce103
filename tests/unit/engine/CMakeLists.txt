lastcall_tests(engine_unit_tests SUITES log_files_test.cpp stored_state_test.cpp take_over_test.cpp terminal_text_test.cpp
               LINKS lastcall_engine lastcall_test_stack)
