lastcall_library(lastcall_services QT Core
    SOURCES dependency_rules.cpp health_check.cpp launcher.cpp prober.cpp readiness_check.cpp service.cpp
            service_graph.cpp supervisor.cpp
    LINKS lastcall_control lastcall_runs)
