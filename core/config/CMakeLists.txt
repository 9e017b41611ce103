# yaml-cpp's target has had a namespace since 0.8.
if(TARGET yaml-cpp::yaml-cpp)
    set(yaml yaml-cpp::yaml-cpp)
else()
    set(yaml yaml-cpp)
endif()

lastcall_library(lastcall_config QT Core
    SOURCES env_file.cpp expansion.cpp fields.cpp findings.cpp load.cpp node.cpp roster.cpp service_reader.cpp
            stack.cpp stack_json.cpp stack_reader.cpp text_file.cpp values.cpp yaml_reader.cpp
            service_names.cpp shutdown_plan.cpp stack_changes.cpp stop_time.cpp variables.cpp yaml_pitfalls.cpp yaml_writer.cpp
            containers.cpp env_layers.cpp local_file.cpp port_choice.cpp port_table.cpp rerun_reader.cpp stack_files.cpp
            launch_reader.cpp pasted_text.cpp save_file.cpp
            export/systemd_folder.cpp export/systemd_text.cpp export/systemd_timer.cpp export/systemd_units.cpp
            import/compose_files.cpp import/compose_process.cpp import/compose_reruns.cpp
            import/compose_probes.cpp import/compose_text.cpp import/supervisord_logs.cpp
            import/host_posix.cpp import/host_win.cpp
            import/process_compose.cpp import/procfile.cpp import/supervisord.cpp import/supervisord_files.cpp
            import/supervisord_program.cpp import/supervisord_syntax.cpp import/translation.cpp
    LINKS lastcall_hooks lastcall_os lastcall_schedule lastcall_watch ${yaml})
add_subdirectory(edit)
