lastcall_library(lastcall_watch QT Core
    SOURCES file_watch.cpp glob.cpp restart_gate.cpp selection.cpp
            folder_events_linux.cpp folder_events_mac.cpp folder_events_win.cpp
    LINKS lastcall_os)
if(APPLE)
    target_link_libraries(lastcall_watch PRIVATE "-framework CoreServices")
endif()
