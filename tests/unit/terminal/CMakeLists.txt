lastcall_tests(display_tests SUITES aligned_test.cpp backlog_test.cpp line_filter_test.cpp prompt_notices_test.cpp
               LINKS lastcall_terminal)
