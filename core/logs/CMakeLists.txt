lastcall_library(lastcall_logs SOURCES log_format.cpp log_writer.cpp LINKS lastcall_os)
