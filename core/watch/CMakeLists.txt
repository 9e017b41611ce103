lastcall_library(lastcall_watch QT Core SOURCES glob.cpp)
