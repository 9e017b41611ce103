add_subdirectory(session)
add_subdirectory(library)
add_subdirectory(engine)
add_subdirectory(recipes)
