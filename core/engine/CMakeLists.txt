lastcall_library(lastcall_engine QT Core
    SOURCES added_hooks.cpp disk_sync.cpp engine.cpp engine_file.cpp engine_log.cpp engine_requests.cpp journal.cpp
            journal_state.cpp recovery.cpp redaction.cpp running_stacks.cpp
            stack_folder.cpp stack_shutdown.cpp
            step_runner.cpp
    LINKS lastcall_services lastcall_session)
