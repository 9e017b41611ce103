lastcall_program(library_child
    SOURCES child/scenario.h child/main.cpp child/endings.cpp child/hooks.cpp child/mishaps.cpp
            child/stress.cpp child/system_posix.cpp child/system_win.cpp
    LINKS Lastcall::hooks)
lastcall_library(library_test_support QT Core SOURCES child_process.h child_process.cpp LINKS lastcall_test_suites)

lastcall_tests(library_tests LABELS library
    SUITES contract_test.cpp signals_test_posix.cpp triggers_test_win.cpp hooks_test.cpp components_test.cpp
           hook_order_test.cpp worker_pool_test.cpp stress_test.cpp
    SOURCES journal.h
    LINKS Lastcall::hooks library_test_support
    NEEDS library_child)

# A sanitizer can neither follow a fork, nor share operator new, nor be linked statically into a program with plugins.
if(NOT LASTCALL_SANITIZE)
    add_subdirectory(copies)
    if(LASTCALL_OS STREQUAL "linux")
        lastcall_program(library_starved_child SOURCES child/starved_main_linux.cpp LINKS Lastcall::hooks)
        lastcall_program(library_late_threads_child
            SOURCES child/memory_hog.h child/late_threads_main_linux.cpp LINKS Lastcall::hooks)
        set(starved library_starved_child library_late_threads_child)
    endif()
    lastcall_tests(library_plain_tests LABELS no-sanitizer
        SUITES copies_test.cpp copies_loading_test_posix.cpp copies_signals_test_posix.cpp fork_test_posix.cpp
               memory_test_linux.cpp package_test_posix.cpp
        LINKS library_test_support
        NEEDS library_child library_host ${starved} lastcall_qt)
endif()

# These stay out of the ThreadSanitizer build, which cannot see into Qt.
lastcall_program(library_qt_child QT Core SOURCES child/qt_main.cpp LINKS Lastcall::qt)
lastcall_tests(library_qt_tests
    SUITES qt_test.cpp qt_session_test_linux.cpp
    SOURCES ../session/mock_desktop_linux.cpp
    LINKS library_test_support $<TARGET_NAME_IF_EXISTS:lastcall_test_bus> Qt6::Network
    NEEDS library_qt_child)

lastcall_tests(library_engine_tests SUITES engine_test_posix.cpp LINKS lastcall_test_stack NEEDS library_child)
