lastcall_library(lastcall_session QT Core
    SOURCES
        protection.h session_watcher.h system_limit.h
        session_watcher_linux.cpp
        session_watcher_mac.cpp
        session_watcher_win.cpp
        bus_linux.h bus_linux.cpp
        bus_names_linux.h
        bus_socket_linux.h bus_socket_linux.cpp
        descendants_linux.h descendants_linux.cpp
        expected_limit_linux.cpp
        gnome_client_linux.h gnome_client_linux.cpp
        logind_lock_linux.h logind_lock_linux.cpp
        plasma_logout_linux.h plasma_logout_linux.cpp
        safeguard_linux.h safeguard_linux.cpp
        session_waits_linux.h session_waits_linux.cpp
        stall_alarm_linux.h stall_alarm_linux.cpp
        systemd_client_linux.h systemd_client_linux.cpp
        systemd_scope_linux.h systemd_scope_linux.cpp
        wait_readers_linux.h wait_readers_linux.cpp)
if(LASTCALL_OS STREQUAL "linux")
    target_link_libraries(lastcall_session PRIVATE Qt6::DBus)
elseif(WIN32)
    target_link_libraries(lastcall_session PRIVATE lastcall_hooks)
endif()
