#include "core/projects/detectors.h"

#include <QRegularExpression>

#include <algorithm>

namespace lastcall::projects {
namespace {

bool isGoProgram(const Folder &folder) {
    constexpr qsizetype mostRead = 20;
    static const QRegularExpression main(R"(^package main\b)", QRegularExpression::MultilineOption);
    static const QRegularExpression ignored(R"(^//go:build (?:ignore|tools)\b)", QRegularExpression::MultilineOption);
    return std::ranges::any_of(folder.files({"*.go"}).mid(0, mostRead), [&](const QString &file) {
        const QString text = file.endsWith(u"_test.go") ? QString() : folder.text(file);
        return text.contains(main) && !text.contains(ignored);
    });
}

} // namespace

void detectGo(Survey &survey, const Folder &folder, const QString &mark) {
    QList<Folder> programs = QList{folder, folder.at("cmd")} + folder.at("cmd").children();
    programs.removeIf(std::not_fn(isGoProgram));
    for (const Folder &each : std::as_const(programs)) {
        const bool atTop = each.path() == folder.path();
        const QString name = atTop || each.name() == u"cmd" ? folder.name() : each.name();
        survey.add(
            folder, mark,
            {.name = name,
             .command = program({"go", "run", atTop ? "." : folder.wayTo(each, {})}),
             .comment = ProjectText::tr("Built anew when its code changes. On Ctrl+C, go run waits for it to end."),
             .chosen = programs.size() == 1 || atTop || soundsLikeAService(name),
             .stop = byCtrlC(),
             .watch = {"*.go", "go.mod"}},
            programs.size() > 1);
    }
}

} // namespace lastcall::projects
