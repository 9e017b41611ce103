# A static library is not linked until a program uses it, so ./dev macos links the program that the library's tests run.
set(folder ${PROJECT_SOURCE_DIR}/tests/process/library/child)
lastcall_program(library_child
    SOURCES ${folder}/main.cpp ${folder}/endings.cpp ${folder}/hooks.cpp ${folder}/mishaps.cpp ${folder}/stress.cpp
            ${folder}/system_posix.cpp
    LINKS Lastcall::hooks)
