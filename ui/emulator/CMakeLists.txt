lastcall_library(lastcall_emulator QT Core
    SOURCES emulator.cpp emulator_input.cpp escape_reader.cpp screen_grid.cpp screen_style.cpp screen_text.cpp
    LINKS lastcall_screen)
target_include_directories(lastcall_emulator SYSTEM PRIVATE ${LASTCALL_VTERM_HEADERS})
target_link_libraries(lastcall_emulator PRIVATE ${LASTCALL_VTERM})
