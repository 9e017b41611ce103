lastcall_library(lastcall_terminal QT Core
    SOURCES aligned.cpp async_writer.cpp backlog.cpp console.cpp job_control.h job_control_posix.cpp job_control_win.cpp
            lent_screen.cpp line_filter.cpp log_printer.cpp prefixes.cpp raw_mode.h raw_mode_posix.cpp raw_mode_win.cpp
            shutdown_view.cpp stack_list.cpp tables.cpp stream_posix.cpp stream_win.cpp terminal_guard_posix.cpp
            prompt_notices.cpp
    LINKS lastcall_control)
