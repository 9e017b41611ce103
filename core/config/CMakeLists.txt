lastcall_library(lastcall_config QT Core SOURCES stack.cpp LINKS lastcall_hooks lastcall_os)
