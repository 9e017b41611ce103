lastcall_tests(screen_tests SUITES screen_test.cpp transcript_test.cpp LINKS lastcall_screen)
