lastcall_tests(config_tests
    SUITES bad_input_test.cpp documents_test.cpp env_file_test.cpp limits_test.cpp process_compose_test.cpp
           procfile_test.cpp properties_test.cpp resaved_test.cpp stack_file_test.cpp supervisord_test.cpp
           env_layers_test.cpp group_key_test.cpp local_file_test.cpp port_keys_test.cpp rerun_keys_test.cpp
           terminal_key_test.cpp
    SOURCES project.cpp
    LINKS lastcall_config)
