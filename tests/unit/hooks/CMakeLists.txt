lastcall_tests(scheduler_tests
    SUITES plan_test.cpp scheduler_test.cpp scheduler_properties_test.cpp
    SOURCES simulation.h simulation.cpp
    LINKS lastcall_hooks)
# Its thousands of seeds take too long under a sanitizer, which the other suites take through the same code.
set_tests_properties(scheduler_tests.scheduler_properties PROPERTIES LABELS no-sanitizer)
