lastcall_tests(recipe_tests SUITES recipes_test_linux.cpp LINKS lastcall_test_stack Qt6::Network LABELS no-sanitizer)
