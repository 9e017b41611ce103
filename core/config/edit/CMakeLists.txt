lastcall_library(lastcall_config_edit QT Core
    SOURCES document.cpp entry_values.cpp layers.cpp name_suggestion.cpp outline.cpp saving.cpp stack_edits.cpp
            yaml_text.cpp
    LINKS lastcall_config)
target_link_libraries(lastcall_config_edit PRIVATE $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)
