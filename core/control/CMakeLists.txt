lastcall_library(lastcall_control QT Core
    SOURCES control_server.cpp engine_launch.cpp engine_monitor.cpp protocol.cpp planned_snapshot.cpp running_names.cpp
            service_status.cpp stack_client.cpp status.cpp status_text.cpp terminal_client.cpp
            channel.h channel_server.cpp listening.cpp channel_posix.cpp channel_win.cpp
            trigger_signals.h trigger_signals_posix.cpp trigger_signals_win.cpp
    LINKS lastcall_config lastcall_keeper lastcall_session lastcall_store Qt6::Network)
