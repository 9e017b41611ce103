# Elsewhere the demo is made of shell scripts.
if(WIN32)
    lastcall_program(lastcall-demo SOURCES main_win.cpp LINKS Lastcall::hooks)
    lastcall_windows_program(lastcall-demo "A part of Lastcall's demo" STANDALONE)
endif()
