lastcall_library(lastcall_services QT Core
    SOURCES actions.h dependency_rules.cpp open_requests.cpp service_graph.cpp service_life.cpp stack_life.cpp
            stack_reruns.cpp stack_wishes.cpp
            command_environment.cpp env_commands.cpp health_check.cpp launcher.cpp prober.cpp readiness_check.cpp
            service_run.cpp service_watches.cpp supervisor.cpp
    LINKS lastcall_ports lastcall_runs lastcall_schedule lastcall_watch)
