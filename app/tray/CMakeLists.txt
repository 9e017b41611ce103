lastcall_program(lastcall-tray QT Widgets SOURCES main.cpp LINKS lastcall_ui)
set_target_properties(lastcall-tray PROPERTIES WIN32_EXECUTABLE ON)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS "LASTCALL_VERSION=\"${PROJECT_VERSION}\"")
lastcall_windows_program(lastcall-tray "Lastcall")
