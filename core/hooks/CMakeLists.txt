lastcall_library(lastcall_hooks
    SOURCES
        include/lastcall/runtime.h runtime.cpp
        include/lastcall/step.h
        include/lastcall/worker_pool.h worker_pool.cpp
        complaint.h complaint.cpp
        component_set.h component_set.cpp
        console_events_win.h console_events_win.cpp
        deadline.h deadline.cpp
        delete_on_exit.h delete_on_exit.cpp
        deletion_list.h deletion_list.cpp
        detached_thread.h
        exceptions.h
        exit_traps.h exit_traps.cpp
        hook_order.h hook_order.cpp
        hook_registry.h hook_registry.cpp
        hook_run.h hook_run.cpp
        library_copies.h library_copies_posix.cpp library_copies_win.cpp library_copies_linux.cpp library_copies_mac.cpp
        notify_socket.h notify_socket_posix.cpp notify_socket_win.cpp
        plan.h plan.cpp
        process_state.h process_state.cpp
        program_threads.h
        reporter.h reporter.cpp
        scheduler.h scheduler.cpp
        session_window_win.h session_window_win.cpp
        shutdown.h shutdown.cpp
        signal_routes.h signal_routes.cpp
        status_line.h status_line.cpp
        system_triggers.h system_triggers_posix.cpp system_triggers_win.cpp
        terminal_modes.h terminal_modes_posix.cpp terminal_modes_win.cpp
        this_process.h this_process_posix.cpp this_process_win.cpp this_process_linux.cpp this_process_mac.cpp
        thread_role.h thread_role.cpp
        threads.h threads.cpp
        time_budget.h time_budget.cpp
        watchdog.h watchdog.cpp
        wide_text_win.h)
target_compile_features(lastcall_hooks PUBLIC cxx_std_20)
target_link_libraries(lastcall_hooks PRIVATE ${CMAKE_DL_LIBS})
if(WIN32)
    target_link_libraries(lastcall_hooks PRIVATE user32)
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12.3)
    # Its own semaphore can miss a wake-up, which hangs whoever waits on a stop token. Callers must choose alike.
    target_compile_definitions(lastcall_hooks PUBLIC _GLIBCXX_USE_POSIX_SEMAPHORE=1)
endif()
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#include <stop_token>\nint main() { return std::stop_token().stop_requested(); }"
                          LASTCALL_HAS_STOP_TOKEN)
if(NOT LASTCALL_HAS_STOP_TOKEN)
    # Before version 20, libc++ counts it as experimental. Our headers use it, so callers need the option too.
    target_compile_options(lastcall_hooks PUBLIC -fexperimental-library)
endif()

include(${PROJECT_SOURCE_DIR}/installer/cmake/package.cmake)
lastcall_install_package()
lastcall_publish(lastcall_hooks hooks)
