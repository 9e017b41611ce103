lastcall_library(lastcall_schedule QT Core SOURCES cron.cpp)
