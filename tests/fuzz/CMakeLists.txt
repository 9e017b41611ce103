# What must hold for any input. The property tests and the fuzzers share it.
lastcall_library(lastcall_promises QT Core SOURCES file_promises.cpp mutation.cpp LINKS lastcall_config)
