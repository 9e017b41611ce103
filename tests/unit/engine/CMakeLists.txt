lastcall_tests(engine_unit_tests SUITES keeper_parts_test.cpp log_files_test.cpp stored_state_test.cpp take_over_test.cpp
                      terminal_text_test.cpp
               LINKS lastcall_engine lastcall_test_stack)
