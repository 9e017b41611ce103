add_subdirectory(hooks)
add_subdirectory(config)
