#include "core/projects/detectors.h"

#include <QRegularExpression>

namespace lastcall::projects {

const QList<Detector> &detectors() {
    static const QList<Detector> table{
        {"Docker Compose", {"compose.yaml", "compose.yml", "docker-compose.yaml", "docker-compose.yml"}, detectCompose},
        {"Procfile.dev", {"Procfile.dev"}, detectProcfile},
        {"Node.js", {"package.json"}, detectNode},
        {"Django", {"manage.py"}, detectDjango},
        {"Rails", {"Gemfile"}, detectRails},
        {"Laravel", {"artisan"}, detectLaravel},
        {"Spring Boot", {"pom.xml"}, detectMaven},
        {"Spring Boot", {"build.gradle.kts", "build.gradle"}, detectGradle},
        {"Go", {"go.mod"}, detectGo},
        {"Cargo", {"Cargo.toml"}, detectCargo},
        {".NET", {"*.csproj", "*.fsproj", "*.sln", "*.slnx"}, detectDotnet},
    };
    return table;
}

bool soundsLikeAService(const QString &name) {
    static const QRegularExpression words(
        "(^|[-_.])(api|app|backend|daemon|gateway|server?|service|web|worker)($|[-_.])",
        QRegularExpression::CaseInsensitiveOption);
    return name.contains(words);
}

} // namespace lastcall::projects
