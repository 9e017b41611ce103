# What a program needs on Windows besides its code.
if(WIN32)
    enable_language(RC)
endif()

# lastcall_windows_program(TARGET DESCRIPTION [STANDALONE])
# Adds the icon, the version and the manifest. Task Manager shows the description. A standalone program loads no DLL
# of the compiler's, and so starts sooner and runs from any folder.
function(lastcall_windows_program target description)
    if(NOT WIN32)
        return()
    endif()
    set(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
    configure_file(${folder}/program.rc.in ${target}.rc @ONLY)
    target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${target}.rc)
    if(MSVC)
        target_link_options(${target} PRIVATE /MANIFEST:NO)
    elseif("STANDALONE" IN_LIST ARGN)
        target_link_options(${target} PRIVATE -static)
    endif()
endfunction()
