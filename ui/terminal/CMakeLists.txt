lastcall_library(lastcall_terminal QT Core
    SOURCES aligned.cpp async_writer.cpp console.cpp log_printer.cpp prefixes.cpp shutdown_view.cpp tables.cpp stream_posix.cpp
            stream_win.cpp
    LINKS lastcall_control)
