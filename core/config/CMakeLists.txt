# yaml-cpp's target has had a namespace since 0.8.
if(TARGET yaml-cpp::yaml-cpp)
    set(yaml yaml-cpp::yaml-cpp)
else()
    set(yaml yaml-cpp)
endif()

lastcall_library(lastcall_config QT Core
    SOURCES env_file.cpp expansion.cpp fields.cpp findings.cpp load.cpp node.cpp roster.cpp service_reader.cpp
            stack.cpp stack_json.cpp stack_reader.cpp text_file.cpp values.cpp yaml_reader.cpp
    LINKS lastcall_hooks lastcall_os ${yaml})
