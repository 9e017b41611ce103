# Stands in for yaml-cpp's package when ./dev macos only compiles. LASTCALL_HEADERS holds a link to its headers.
add_library(yaml-cpp INTERFACE IMPORTED GLOBAL)
target_include_directories(yaml-cpp INTERFACE ${LASTCALL_HEADERS})
