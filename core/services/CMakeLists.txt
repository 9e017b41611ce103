lastcall_library(lastcall_services QT Core
    SOURCES dependency_rules.cpp health_check.cpp keeper_pool.cpp launcher.cpp prober.cpp readiness_check.cpp run.cpp
            service.cpp service_graph.cpp supervisor.cpp
            channel.h channel_posix.cpp keeper_source_posix.cpp orphanage_posix.cpp channel_win.cpp keeper_source_win.cpp
    LINKS lastcall_control lastcall_keeper)
