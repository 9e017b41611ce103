if(LASTCALL_OS STREQUAL "linux")
    lastcall_tests(session_tests
        SUITES watcher_test_linux.cpp
        SOURCES mock_desktop_linux.h mock_desktop_linux.cpp
        LINKS lastcall_session lastcall_test_bus Qt6::Network)
endif()
