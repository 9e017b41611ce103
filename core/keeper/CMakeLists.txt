lastcall_library(lastcall_keeper
    SOURCES browsers.cpp engine_search.cpp keeper.cpp last_line.cpp left_processes.cpp lone_kill.cpp messages.cpp
            outbox.cpp prompt_watch.cpp slot_table.cpp terminal_relay.cpp
            command_io_linux.cpp command_io_mac.cpp fork_server_posix.cpp holder_posix.cpp host_posix.cpp
            link_posix.cpp mark_posix.cpp output_drain_posix.cpp pipes_posix.cpp side_command_posix.cpp
            spawn_posix.cpp terminal_posix.cpp tracker_posix.cpp tree_posix.cpp viewer_link_posix.cpp
            command_win.cpp host_win.cpp job_win.cpp notify_mailslot_win.cpp program_win.cpp stop_requests_win.cpp
            side_command_win.cpp terminal_win.cpp tree_win.cpp window_calls_win.cpp
    LINKS lastcall_logs lastcall_os lastcall_screen)
# Each keeper maps this code anew, and the output goes through other libraries.
lastcall_favour_size(lastcall_keeper)
