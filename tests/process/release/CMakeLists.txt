# The tray's settings need only Qt Core, so their one source is compiled here in place of linking the whole window.
lastcall_tests(release_tests
    SUITES recorded_test_posix.cpp upgrade_test_posix.cpp
    SOURCES ${PROJECT_SOURCE_DIR}/ui/model/preferences.cpp
    LINKS lastcall_engine lastcall_test_stack)
