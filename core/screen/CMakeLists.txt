lastcall_library(lastcall_screen
    SOURCES character.cpp command.cpp command_parser.cpp grid.cpp modes.cpp pen.cpp row.cpp screen.cpp transcript.cpp
    LINKS lastcall_logs)
