lastcall_library(lastcall_logs SOURCES escape_parser.cpp log_copy.cpp log_format.cpp log_writer.cpp LINKS lastcall_os)
