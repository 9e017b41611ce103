# What each parser promises for any input. The seeded property test and libFuzzer check the same promises.
lastcall_library(lastcall_promises QT Core
    SOURCES file_promises.cpp parsers.cpp screen_promises.cpp wire_promises.cpp
    LINKS lastcall_config lastcall_control lastcall_keeper)
target_compile_definitions(lastcall_promises PRIVATE LASTCALL_SAMPLES="${PROJECT_SOURCE_DIR}/tests/unit/config/samples")
set_target_properties(lastcall_promises PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)

lastcall_tests(parser_tests SUITES damaged_input_test.cpp SOURCES mutation.cpp LINKS lastcall_promises)

# Only ./dev fuzz has libFuzzer's main. Other builds still compile the entry points.
if(LASTCALL_SANITIZE MATCHES "fuzzer")
    lastcall_program(lastcall_fuzzer QT Core SOURCES fuzzer.cpp LINKS lastcall_promises)
    target_link_options(lastcall_fuzzer PRIVATE -fsanitize=fuzzer)
else()
    lastcall_library(lastcall_fuzzer QT Core SOURCES fuzzer.cpp LINKS lastcall_promises)
endif()
