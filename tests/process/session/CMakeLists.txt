if(LASTCALL_OS STREQUAL "linux")
    lastcall_tests(session_tests
        SUITES session_end_test_linux.cpp watcher_test_linux.cpp
        SOURCES mock_desktop_linux.h mock_desktop_linux.cpp
        LINKS lastcall_session lastcall_test_bus lastcall_test_stack Qt6::Network)
endif()
