lastcall_program(lastcall-tray QT Widgets SOURCES main.cpp LINKS lastcall_ui)
# Qt gives a program without a console a macro that the precompiled headers were not made with.
set_target_properties(lastcall-tray PROPERTIES WIN32_EXECUTABLE ON DISABLE_PRECOMPILE_HEADERS ON)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS "LASTCALL_VERSION=\"${PROJECT_VERSION}\"")
lastcall_windows_program(lastcall-tray "Lastcall")
