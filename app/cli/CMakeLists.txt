lastcall_program(lastcall QT Core
    SOURCES main.cpp call.cpp command_line.cpp engine_host.cpp requests.cpp background_posix.cpp background_win.cpp
            down_verb.cpp hooks_verb.cpp inspect_verbs.cpp logs_verb.cpp migration_verbs.cpp service_verbs.cpp up_verb.cpp
    LINKS lastcall_engine lastcall_terminal)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS "LASTCALL_VERSION=\"${PROJECT_VERSION}\"")
add_dependencies(lastcall lastcall-keeper)
lastcall_windows_program(lastcall "Lastcall engine and command line")
