lastcall_library(lastcall_qt QT Core
    SOURCES include/lastcall/qt_runtime.h qt_runtime.cpp gui_mailbox.h gui_mailbox.cpp
    LINKS lastcall_hooks)
target_link_libraries(lastcall_qt PRIVATE lastcall_session)
lastcall_publish(lastcall_qt qt lastcall_session)
