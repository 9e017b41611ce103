add_subdirectory(keeper)
add_subdirectory(cli)
add_subdirectory(tray)
add_subdirectory(demo)
