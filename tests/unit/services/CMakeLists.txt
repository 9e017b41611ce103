lastcall_tests(services_tests
    SUITES reruns_test.cpp service_life_test.cpp stack_life_properties_test.cpp stack_life_test.cpp
    SOURCES fake_world.h fake_world.cpp random_day.h random_day.cpp
    LINKS lastcall_services)
# Its thousands of seeds take too long under a sanitizer, which the other suites take through the same code.
set_tests_properties(services_tests.stack_life_properties PROPERTIES LABELS no-sanitizer)
