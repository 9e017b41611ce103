if(LASTCALL_OS STREQUAL "linux")
    lastcall_tests(session_tests
        SUITES bus_test_linux.cpp limits_test_linux.cpp session_end_test_linux.cpp watcher_test_linux.cpp
        SOURCES mock_desktop_linux.h mock_desktop_linux.cpp watcher_fixture_linux.h
        LINKS lastcall_control lastcall_session lastcall_test_bus lastcall_test_stack Qt6::Network)
endif()
