lastcall_tests(schedule_tests SUITES cron_test.cpp timetable_test.cpp LINKS lastcall_schedule)
