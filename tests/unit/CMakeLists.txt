add_subdirectory(hooks)
add_subdirectory(config)
add_subdirectory(engine)
add_subdirectory(edit)
