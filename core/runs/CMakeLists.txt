lastcall_library(lastcall_runs QT Core
    SOURCES channel.h keeper_pool.cpp run.cpp
            channel_posix.cpp child_reaper_posix.cpp keeper_source_posix.cpp
            channel_win.cpp keeper_source_win.cpp
    LINKS lastcall_keeper lastcall_store Qt6::Network)
