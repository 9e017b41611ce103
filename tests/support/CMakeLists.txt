lastcall_library(lastcall_test_suites QT Core SOURCES suite.h suite.cpp LINKS Qt6::Test)
set_source_files_properties(suite.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_DEFINITIONS
    "LASTCALL_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";LASTCALL_BUILD_DIR=\"${PROJECT_BINARY_DIR}\"")
lastcall_library(lastcall_test_main_Core QT Core SOURCES main_core.cpp LINKS lastcall_test_suites)
lastcall_library(lastcall_test_main_Widgets QT Widgets SOURCES main_widgets.cpp LINKS lastcall_test_suites)
if(LASTCALL_OS STREQUAL "linux")
    lastcall_library(lastcall_test_bus QT Core SOURCES private_bus_linux.h private_bus_linux.cpp LINKS Qt6::DBus)
endif()

lastcall_program(test-worker SOURCES worker/main.cpp worker/worker_posix.cpp worker/worker_win.cpp
                 LINKS lastcall_hooks lastcall_os)
lastcall_windows_program(test-worker "Recording worker" STANDALONE)
lastcall_library(lastcall_test_stack QT Core SOURCES scratch_stack.cpp test_processes_posix.cpp test_processes_win.cpp
                 LINKS lastcall_os lastcall_test_suites)
lastcall_program(test-server QT Core SOURCES server/main.cpp server/socket_owner_posix.cpp server/socket_owner_win.cpp
    LINKS Qt6::Network $<$<BOOL:${WIN32}>:ws2_32>)
add_dependencies(lastcall_test_stack lastcall test-worker)
