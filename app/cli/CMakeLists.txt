lastcall_program(lastcall QT Core
    SOURCES main.cpp active_stacks.cpp call.cpp command_line.cpp engine_display.cpp engine_host.cpp
            requests.cpp target.cpp wait_notices.cpp background_posix.cpp background_win.cpp
            attachment.cpp foreground_posix.cpp foreground_win.cpp attach_verb.cpp run_verb.cpp
            down_verb.cpp hooks_verb.cpp inspect_verbs.cpp list_verb.cpp logs_verb.cpp migration_verbs.cpp
            service_verbs.cpp up_verb.cpp complete_verb.cpp init_verb.cpp verb_table.cpp
    LINKS lastcall_engine lastcall_projects lastcall_terminal)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS "LASTCALL_VERSION=\"${PROJECT_VERSION}\"")
add_dependencies(lastcall lastcall-keeper)
lastcall_windows_program(lastcall "Lastcall engine and command line")
