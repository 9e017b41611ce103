lastcall_library(lastcall_runs QT Core
    SOURCES keeper_pool.cpp run.cpp child_reaper_posix.cpp keeper_source_posix.cpp keeper_source_win.cpp
    LINKS lastcall_control lastcall_keeper lastcall_store)
