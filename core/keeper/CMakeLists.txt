lastcall_library(lastcall_keeper
    SOURCES engine_search.cpp keeper.cpp last_line.cpp messages.cpp outbox.cpp slot_table.cpp
            host_posix.cpp link_posix.cpp nursery_posix.cpp plumbing_linux.cpp plumbing_mac.cpp spawn_posix.cpp
            tracker_posix.cpp tree_posix.cpp
    LINKS lastcall_logs lastcall_os)
