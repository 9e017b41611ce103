add_subdirectory(emulator)
add_subdirectory(terminal)

# Each folder depends only on those above it.
lastcall_library(lastcall_ui QT Widgets
    SOURCES
        platform/desktop_linux.cpp platform/desktop_mac.cpp platform/desktop_win.cpp platform/login_file_posix.cpp
        platform/login_shell_posix.cpp platform/menu_markup.cpp
        language/engine_phrases.cpp language/translations.cpp
        style/buttons.cpp style/colors.cpp style/glyphs.cpp style/labels.cpp style/panels.cpp style/scroller.cpp
        style/soft_style.cpp
        model/engine_launcher.cpp model/health.cpp model/limit_wording.cpp model/open_stack.cpp model/past_shutdowns.cpp
        model/pending_changes.cpp model/preferences.cpp model/rehearsal.cpp model/service_wording.cpp
        model/shell_environment.cpp model/shutdown_analysis.cpp model/stack_file.cpp model/wording.cpp
        model/complaints.cpp model/silence_watch.cpp model/workspace.cpp
        views/live_page.cpp views/marks.cpp
        rows/accessible_rows.cpp rows/action_row.cpp rows/cell_painter.cpp rows/row_model.cpp rows/row_view.cpp
        rows/row_view_controls.cpp rows/time_axis.cpp
        edit/draft.cpp edit/editing.cpp edit/entry_dialog.cpp edit/entry_form.cpp edit/form_contents.cpp edit/fields.cpp
        logs/ansi_colors.cpp logs/log_entry.cpp logs/log_feed.cpp logs/log_pane.cpp logs/log_search.cpp
        logs/log_view.cpp logs/whole_log.cpp
        screen/accessible_screen.cpp screen/screen_painter.cpp screen/screen_view.cpp screen/terminal_pane.cpp
        screen/terminal_view.cpp screen/terminal_view_mouse.cpp
        services/last_lines.cpp services/service_actions.cpp services/service_group.cpp services/service_table.cpp
        services/services_page.cpp services/usage_sampler.cpp
        hooks/plan_page.cpp hooks/progress_page.cpp
        history/history_page.cpp
        window/language_menu.cpp window/main_window.cpp window/port_banner.cpp window/proposal_dialog.cpp
        window/stack_banners.cpp window/stack_page.cpp window/welcome_page.cpp
        tray/bell.cpp tray/crash_notices.cpp tray/tray_icon.cpp tray/tray_menu.cpp
        shell/session_listener_posix.cpp shell/session_listener_win.cpp shell/single_instance.cpp shell/tray_app.cpp
        platform/tray_host.h
    LINKS lastcall_config_edit lastcall_control lastcall_emulator lastcall_ports lastcall_projects lastcall_store Qt6::Network)

if(LASTCALL_OS STREQUAL "linux")
    find_library(LASTCALL_XCB xcb REQUIRED)
    target_sources(lastcall_ui PRIVATE platform/notification_server_linux.cpp platform/tray_host_linux.cpp)
    target_link_libraries(lastcall_ui PRIVATE Qt6::DBus ${LASTCALL_XCB})
else()
    target_sources(lastcall_ui PRIVATE platform/notification_server_native.cpp platform/tray_host_native.cpp)
endif()
if(APPLE)
    target_link_libraries(lastcall_ui PRIVATE objc)
endif()

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS ${resources}/demo/* ${resources}/icons/*.png)
if(WIN32)
    # It has no sh, and so a demo of its own.
    list(FILTER embedded INCLUDE REGEX "\\.png$")
    list(APPEND embedded ${resources}/windows/demo/lastcall.yaml)
    set_source_files_properties(${resources}/windows/demo/lastcall.yaml PROPERTIES QT_RESOURCE_ALIAS demo/lastcall.yaml)
endif()
qt_add_resources(lastcall_ui lastcall_embedded PREFIX / BASE ${resources} FILES ${embedded})

include(${PROJECT_SOURCE_DIR}/installer/cmake/translations.cmake)
lastcall_embed_translations(lastcall_ui)
