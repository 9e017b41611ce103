#include "core/projects/detectors.h"

#include <QRegularExpression>

namespace lastcall::projects {
namespace {

/// The wrapper in the folder or above it, else the tool that is installed.
QStringList buildTool(const Survey &survey, const Folder &folder, const QString &tool, const QString &batchEnding) {
    const QString wrapper = tool + u'w' + (survey.isForWindows() ? batchEnding : QString());
    for (const Folder &home : folder.upToRoot()) {
        if (home.has(wrapper)) {
            const QString way = folder.wayTo(home, wrapper);
            return survey.isForWindows() ? QStringList{way} : survey.script(folder, way, "sh");
        }
    }
    return {tool};
}

Candidate springBoot(const QStringList &words) {
    return {.name = "spring",
            .command = program(words),
            .comment =
                ProjectText::tr("Spring Boot. On TERM it takes up to 30 seconds to finish the requests under way."),
            .ready = prints(R"(Started \S+ in \d)", std::chrono::minutes(10)),
            .stop = {.timeout = std::chrono::seconds(35)}};
}

} // namespace

void detectMaven(Survey &survey, const Folder &folder, const QString &mark) {
    static const QRegularExpression parentOnly(R"(<packaging>\s*pom\s*<)");
    const QString text = folder.text(mark);
    // A library of a larger project has Spring Boot's starters too, but not its plugin.
    const bool runs = text.contains(u"spring-boot-maven-plugin") || text.contains(u"spring-boot-starter-parent");
    if (!runs || text.contains(parentOnly))
        return;
    survey.add(folder, mark, springBoot(buildTool(survey, folder, "mvn", ".cmd") + QStringList{"spring-boot:run"}));
    survey.cover(folder, "build.gradle");
    survey.cover(folder, "build.gradle.kts");
}

void detectGradle(Survey &survey, const Folder &folder, const QString &mark) {
    static const QRegularExpression plugin(
        R"((?:["']org\.springframework\.boot["']|plugins\.spring\.?[bB]oot\b)(?!.*\bapply\W+false))");
    // A daemon that runs already would start the application outside the service's processes.
    const QStringList task{"bootRun", "--no-daemon", "--console=plain"};
    if (folder.text(mark).contains(plugin))
        survey.add(folder, mark, springBoot(buildTool(survey, folder, "gradle", ".bat") + task));
}

} // namespace lastcall::projects
