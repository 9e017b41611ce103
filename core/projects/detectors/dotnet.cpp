#include "core/projects/detectors.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace lastcall::projects {
namespace {

void proposeDotnetProject(Survey &survey, const Folder &folder, const QString &file) {
    static const QRegularExpression host(R"(Microsoft\.NET\.Sdk\.(?:Web|Worker|BlazorWebAssembly)\b)");
    static const QRegularExpression console(R"(<OutputType>\s*Exe\s*<)", QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression tests(R"(Microsoft\.NET\.Test\.Sdk|<IsTestProject>\s*true|"xunit)");
    if (survey.isCovered(folder, file))
        return;
    survey.cover(folder, file);
    const QString text = folder.text(file);
    const bool hosted = text.contains(host);
    if (text.contains(tests) || (!hosted && !text.contains(console)))
        return;
    survey.add(
        folder, file,
        {.name = QFileInfo(file).completeBaseName(),
         .command = program({"dotnet", "run", "--project", "./" + file}),
         .comment = ProjectText::tr("On Ctrl+C it gets 30 seconds to finish. The variables keep build servers from "
                                    "staying behind."),
         .chosen = hosted,
         .env = {{"MSBUILDDISABLENODEREUSE", "1"}, {"UseSharedCompilation", "false"}},
         .ready =
             hosted ? prints("Now listening on|Application started", std::chrono::minutes(5)) : config::Readiness(),
         .stop = {.signal = os::signalInt, .timeout = std::chrono::seconds(35)}},
        true);
}

} // namespace

void detectDotnet(Survey &survey, const Folder &folder, const QString & /*mark*/) {
    static const QRegularExpression listed(R"-("([^"\n]+\.[cf]sproj)")-");
    for (const QString &file : folder.files({"*.csproj", "*.fsproj"}))
        proposeDotnetProject(survey, folder, file);
    for (const QString &solution : folder.files({"*.sln", "*.slnx"})) {
        for (const QRegularExpressionMatch &match : listed.globalMatch(folder.text(solution))) {
            const QString path = match.captured(1).replace(u'\\', u'/');
            const qsizetype nameAt = path.lastIndexOf(u'/') + 1;
            if (const Folder home = folder.at("./" + path.left(nameAt)); !home.relative().startsWith(u".."))
                proposeDotnetProject(survey, home, path.mid(nameAt));
        }
    }
}

} // namespace lastcall::projects
