#include "core/config/import/procfile.h"
#include "core/config/containers.h"
#include "core/config/load.h"
#include "core/projects/detectors.h"

#include <QRegularExpression>

namespace lastcall::projects {
namespace {

/// cmd.exe knows neither `NAME=value command` nor a script's first line.
void adaptToCmd(Candidate &service) {
    static const QRegularExpression assignment(R"(^(?:env\s+)?([A-Za-z_]\w*)=([\w.:/,-]*)\s+)");
    static const QRegularExpression binstub(R"(^(?:\./)?(bin/(?:rails|rake|bundle|jobs|vite)\b))");
    QString &line = service.command.shell;
    for (auto match = assignment.match(line); match.hasMatch(); match = assignment.match(line)) {
        service.env.insert(match.captured(1), match.captured(2));
        line = line.mid(match.capturedLength());
    }
    line = config::withCmdVariables(line.replace(binstub, "ruby \\1"));
}

Candidate candidateFor(Survey &survey, const config::Service &entry, int port) {
    static const QRegularExpression railsServer(R"(\brails\s+s(?:erver)?\b)");
    static const QRegularExpression portOption(R"((?:\s(?:-p|--port)[\s=]*|\bPORT=)(\S+))");
    static const QRegularExpression ofNode(R"(\b(?:npm|npx|yarn|pnpm|bun|vite|tailwindcss)\b)");
    const QString &line = entry.command.shell;
    Candidate service{.name = entry.declared,
                      .command = entry.command,
                      .comment = ProjectText::tr("From Procfile.dev, with a PORT as foreman would give it."),
                      .env = {{"PORT", QString::number(port)}}};
    if (const auto client = config::containerClientIn(entry.command); client && client->composes) {
        service.role = Role::Backing;
        service.stop.killCommand = program(client->program.split(u' ') + QStringList{"down", "--timeout", "0"});
    } else if (line.contains(railsServer)) {
        const QRegularExpressionMatch own = portOption.match(line);
        if (const int listens = own.hasMatch() ? own.captured(1).toUShort() : port; listens != 0) {
            survey.claimPort(listens);
            service.ready = listensOn(listens);
        }
    } else if (line.contains(ofNode)) {
        service.stop = byCtrlC();
    }
    if (survey.isForWindows())
        adaptToCmd(service);
    return service;
}

} // namespace

void detectProcfile(Survey &survey, const Folder &folder, const QString &mark) {
    constexpr int foremansPort = 5000;
    constexpr int railsPort = 3000; // What Rails's bin/dev gives foreman.
    config::Variables environment = survey.environment();
    environment.remove("PORT");
    const config::Loaded loaded = config::loadStack(folder.path(mark), environment);
    if (!loaded.stack) {
        config::Diagnostic error = loaded.errors.value(0);
        if (error.file != folder.path(mark))
            error = {folder.path(mark), 0, error.text()};
        folder.noteUnusable(error);
        return;
    }
    for (const config::Diagnostic &warning : loaded.warnings)
        if (warning.file == folder.path(mark))
            folder.note(config::Diagnostic{folder.relative(mark), warning.line, warning.message}.text());

    const bool usualPorts = loaded.stack->services.value(0).env.value("PORT").toInt() == foremansPort;
    const int shift = usualPorts && folder.has("bin/rails") ? railsPort - foremansPort : 0;
    QString commands;
    for (const config::Service &entry : loaded.stack->services) {
        if (entry.replica > 1)
            continue;
        Candidate service = candidateFor(survey, entry, survey.freePort(entry.env.value("PORT").toInt() + shift));
        service.chosen = entry.autostart && entry.declared != u"release";
        if (service.role == Role::Backing)
            survey.withdraw(folder, Role::Backing, mark);
        survey.add(folder, mark, service, true);
        commands += entry.command.shell + u'\n';
    }
    survey.cover(folder);
    survey.coverNamedIn(folder, commands);
    // A package manager at the top of a workspace reaches its members.
    if (commands.contains(QRegularExpression(R"(\b(?:npm|yarn|pnpm|bun|turbo)\b)")) &&
        (folder.has("pnpm-workspace.yaml") || folder.text("package.json").contains(u"\"workspaces\"")))
        for (const Folder &child : folder.children())
            survey.cover(child, "package.json");
}

} // namespace lastcall::projects
