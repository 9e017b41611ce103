lastcall_tests(scheduler_tests
    SUITES plan_test.cpp scheduler_test.cpp scheduler_properties_test.cpp
    SOURCES simulation.h simulation.cpp
    LINKS lastcall_hooks)
