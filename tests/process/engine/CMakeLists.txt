lastcall_tests(engine_tests
    SUITES clients_test.cpp recovery_test.cpp services_test.cpp shutdown_test.cpp verbs_test.cpp
           process_tree_test_posix.cpp signals_test_posix.cpp soak_test_posix.cpp
           faults_test_linux.cpp lost_keepers_test_linux.cpp real_stack_test_linux.cpp surroundings_test_linux.cpp
    SOURCES random_stack.cpp
    LINKS lastcall_control lastcall_keeper lastcall_test_stack)
