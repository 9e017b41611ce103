lastcall_library(lastcall_terminal QT Core
    SOURCES aligned.cpp async_writer.cpp console.cpp job_control.h job_control_posix.cpp job_control_win.cpp
            log_printer.cpp prefixes.cpp shutdown_view.cpp stack_list.cpp tables.cpp stream_posix.cpp stream_win.cpp
    LINKS lastcall_control)
