lastcall_library(lastcall_os SOURCES
    descriptor_posix.cpp descriptor_linux.cpp descriptor_mac.cpp
    environment_posix.cpp environment_win.cpp
    file_posix.cpp file_linux.cpp file_mac.cpp file_win.cpp
    input_watch_linux.cpp input_watch_mac.cpp
    listeners_linux.cpp listeners_mac.cpp listeners_win.cpp
    local_peer_linux.cpp local_peer_mac.cpp local_peer_win.cpp
    other_process_posix.cpp other_process_linux.cpp other_process_mac.cpp other_process_win.cpp
    pipe_win.cpp
    process_control_linux.cpp process_control_mac.cpp process_control_win.cpp
    process_program_linux.cpp process_program_mac.cpp process_program_win.cpp
    process_table.cpp process_table_linux.cpp process_table_mac.cpp process_table_win.cpp
    signal_names.cpp signal_table_posix.cpp signal_table_win.cpp
    user_win.cpp)
if(WIN32)
    target_link_libraries(lastcall_os PRIVATE advapi32 iphlpapi ntdll)
endif()
