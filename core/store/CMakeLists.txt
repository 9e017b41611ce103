lastcall_library(lastcall_store QT Core
    SOURCES cut_text.cpp json_text.cpp
            log_cursor.cpp log_reader.cpp log_watcher.cpp replace_file.cpp report.cpp report_archive.cpp report_text.cpp
            stack_paths.cpp stack_paths_posix.cpp stack_paths_linux.cpp stack_paths_mac.cpp stack_paths_win.cpp
            redrawn_lines.cpp stack_lock.cpp terminal_text.cpp
    LINKS lastcall_hooks lastcall_logs lastcall_os)
