# The CMake package through which other projects use the libraries. It is the install component "development".

# A project that includes this one installs none of it, unless it asks by this option or for the component.
option(LASTCALL_INSTALL "Install the library, its headers and its CMake package" ${PROJECT_IS_TOP_LEVEL})

# install(), as part of that component.
function(lastcall_install_development)
    if(LASTCALL_INSTALL)
        install(${ARGN} COMPONENT development)
    else()
        install(${ARGN} COMPONENT development EXCLUDE_FROM_ALL)
    endif()
endfunction()

# Installs what find_package(Lastcall) looks for.
function(lastcall_install_package)
    include(CMakePackageConfigHelpers)
    set(folder ${CMAKE_INSTALL_LIBDIR}/cmake/Lastcall)
    set(config ${PROJECT_BINARY_DIR}/package/LastcallConfig)
    set(qtModules Core)
    if(LASTCALL_OS STREQUAL "linux")
        set(qtModules "Core DBus")
    endif()
    configure_package_config_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/LastcallConfig.cmake.in ${config}.cmake
                                  INSTALL_DESTINATION ${folder} NO_SET_AND_CHECK_MACRO)
    write_basic_package_version_file(${config}Version.cmake COMPATIBILITY SameMajorVersion)
    lastcall_install_development(FILES ${config}.cmake ${config}Version.cmake DESTINATION ${folder})
endfunction()

# lastcall_publish(TARGET NAME [PRIVATE_TARGET...])
# Offers TARGET and the headers in the caller's include/ as Lastcall::NAME, in the build and in the package.
# The further targets are static libraries that it links, and have to come along.
function(lastcall_publish target name)
    add_library(Lastcall::${name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    lastcall_install_development(TARGETS ${target} ${ARGN} EXPORT Lastcall-${name}-targets
                                 ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR})
    lastcall_install_development(DIRECTORY include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    lastcall_install_development(EXPORT Lastcall-${name}-targets NAMESPACE Lastcall::
                                 DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Lastcall)
endfunction()
