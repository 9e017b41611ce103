lastcall_tests(emulator_tests SUITES emulator_test.cpp LINKS lastcall_emulator)

# On Windows these change the user's registry, so they run only in a scratch Wine prefix.
if(WIN32 AND NOT CMAKE_CROSSCOMPILING)
    return()
endif()

set(bus $<$<STREQUAL:${LASTCALL_OS},linux>:lastcall_test_bus>)
if(WIN32)
    set(demo lastcall-demo)
endif()
lastcall_tests(gui_tests QT Widgets
    SUITES access_test.cpp adding_test.cpp editing_test.cpp language_test.cpp local_editing_test.cpp logs_test.cpp
           messages_test.cpp ports_test.cpp proposal_test.cpp rows_test.cpp services_test.cpp
           shutdown_test.cpp welcome_test.cpp
           login_shell_test_posix.cpp terminal_test_posix.cpp unanswered_test_posix.cpp
           desktop_test_linux.cpp launch_test_linux.cpp status_notifier_test_linux.cpp
    SOURCES access_audit.cpp desk.cpp private_display_linux.cpp
    LINKS lastcall_ui lastcall_test_stack ${bus}
    NEEDS lastcall-tray test-server ${demo}
    LABELS gui)

# Wine would hide the variable from Qt.
if(NOT WIN32)
    add_test(NAME gui_tests.access_at_200 COMMAND gui_tests access)
    set_tests_properties(gui_tests.access_at_200 PROPERTIES ENVIRONMENT QT_SCALE_FACTOR=2 TIMEOUT 600 LABELS gui)
endif()

# The suites share a display, and with it the focus and the clipboard. As they take turns, they start early.
get_directory_property(sharing TESTS)
# These have no window, or a display of their own.
list(FILTER sharing EXCLUDE REGEX "^emulator_tests\\.|\\.(desktop|status_notifier)$")
set_tests_properties(${sharing} PROPERTIES RESOURCE_LOCK display COST 100)
