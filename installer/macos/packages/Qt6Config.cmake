# Stands in for Qt's package when ./dev macos only compiles. It gives the headers and moc of the Qt for Linux that is
# installed in LASTCALL_QT, with the platform's definitions for macOS.
if(TARGET Qt6::Core)
    return()
endif()

set(Qt6Core_VERSION_MAJOR 6)
set(Qt6Core_VERSION_MINOR 10)
set(QT6_INSTALL_PREFIX ${LASTCALL_QT})
set(QT6_INSTALL_BINS lib/qt6/bin)
set(QT6_INSTALL_TRANSLATIONS share/qt6/translations)
add_executable(Qt6::moc IMPORTED GLOBAL)
set_target_properties(Qt6::moc PROPERTIES IMPORTED_LOCATION ${LASTCALL_QT}/lib/qt6/moc)

foreach(module Core Gui Network Widgets)
    add_library(Qt6::${module} INTERFACE IMPORTED GLOBAL)
    target_include_directories(Qt6::${module} INTERFACE ${LASTCALL_QT}/include/qt6/Qt${module})
endforeach()
target_include_directories(Qt6::Core INTERFACE ${LASTCALL_QT}/include/qt6 ${LASTCALL_QT}/lib/qt6/mkspecs/macx-clang)
# Whatever this Qt has deprecated is an error.
target_compile_definitions(Qt6::Core INTERFACE QT_DISABLE_DEPRECATED_UP_TO=0x060A00 QT_WARN_DEPRECATED_UP_TO=0x060A00)
target_link_libraries(Qt6::Gui INTERFACE Qt6::Core)
target_link_libraries(Qt6::Network INTERFACE Qt6::Core)
target_link_libraries(Qt6::Widgets INTERFACE Qt6::Gui)

# Resources hold no code.
function(qt_add_resources)
endfunction()
