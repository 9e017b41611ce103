lastcall_library(lastcall_projects QT Core
    SOURCES detectors.cpp folder.cpp proposal.cpp stack_text.cpp survey.cpp
            detectors/cargo.cpp detectors/compose.cpp detectors/django.cpp detectors/dotnet.cpp detectors/go.cpp
            detectors/laravel.cpp detectors/node.cpp detectors/procfile.cpp detectors/rails.cpp detectors/spring.cpp
    LINKS lastcall_config_edit)
