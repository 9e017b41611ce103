if(NOT WIN32)
    return()
endif()

lastcall_program(test-windowed SOURCES windowed_win.cpp LINKS lastcall_os)
set_target_properties(test-windowed PROPERTIES WIN32_EXECUTABLE ON)
lastcall_windows_program(test-windowed "Test program without a console" STANDALONE)

set(suites commands_test_win.cpp readiness_test_win.cpp stopping_test_win.cpp triggers_test_win.cpp)
if(CMAKE_CROSSCOMPILING)
    # These end the session and install the product, so they run only in a scratch Wine prefix.
    list(APPEND suites installer_test_win.cpp session_test_win.cpp)
endif()
lastcall_tests(windows_tests
    SUITES ${suites}
    SOURCES events_win.cpp
    LINKS lastcall_session lastcall_store lastcall_test_stack
    NEEDS lastcall-demo lastcall-tray test-windowed)
# It shows a window, which would take the keyboard from the window's own tests.
set_tests_properties(windows_tests.stopping PROPERTIES RESOURCE_LOCK display)
if(CMAKE_CROSSCOMPILING)
    set_tests_properties(windows_tests.installer windows_tests.session PROPERTIES RUN_SERIAL ON)
endif()
