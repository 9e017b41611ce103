lastcall_library(lastcall_schedule QT Core
    SOURCES cron.cpp timetable.cpp wall_alarm.cpp wall_alarm_linux.cpp wall_alarm_mac.cpp wall_alarm_win.cpp
    LINKS lastcall_os)
