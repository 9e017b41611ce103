add_subdirectory(hooks)
