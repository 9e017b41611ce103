#include "core/config/edit/name_suggestion.h"

#include <QProcess>
#include <QRegularExpression>

namespace lastcall::edit {
namespace {

/// Programs that run something else, and their verbs. They say how a service is run, and not what it is.
bool onlyLaunches(const QString &word) {
    static const QRegularExpression launchers(QRegularExpression::anchoredPattern(
        "sudo|env|exec|nohup|time|(ba|z)?sh|pwsh|powershell|npm|npx|pnpm|yarn|bunx?|deno|node|tsx|bundle|ruby|uvx?|"
        "poetry|pipenv|py(thon[-\\d]*)?|manage|php|artisan|go|cargo|dotnet|java|mvnw?|gradlew?|make|just|"
        "docker|podman|(docker-)?compose|run|task|start|up|watch|main|index"));
    return word.contains(launchers);
}

/// What of a word could be a name: "server" for `./bin/server.js`, "postgres" for `postgres:16`. Often nothing.
QString nameIn(const QString &word) {
    static const QRegularExpression notAName(R"(^[-$%]|=|://)");
    static const QRegularExpression folderAndEnding(
        R"(^.*[/\\](?=.)|[:@](\d.*|latest)$|\.(exe|bat|cmd|ps1|sh|[cm]?[jt]s|py|rb|php|go|jar|dll|csproj|ya?ml)$)",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression separators(R"([^\p{L}\p{N}_]+)");
    static const QRegularExpression letter(R"(\p{L})");
    constexpr qsizetype longest = 22; // Of up to four bytes each, with room for a number.
    if (word.contains(notAName))
        return {};
    const QString spaced = QString(word).remove(folderAndEnding).toLower().replace(separators, " ").trimmed();
    const QList<uint> letters = spaced.toUcs4().mid(0, longest);
    const std::u32string kept(letters.begin(), letters.end());
    const QString name = QString::fromStdU32String(kept).trimmed().replace(' ', '-');
    return name.contains(letter) ? name : QString();
}

QString plainName(const QString &command) {
    // What comes before the last command only prepares for it, and what follows a pipe only takes its output.
    static const QRegularExpression between(R"(&&|;|\n)");
    static const QRegularExpression output(R"(\s(\d?>|\||#).*)");
    QStringList commands = QString(command).replace("\\\n", " ").split(between);
    commands.removeIf([](const QString &one) { return one.trimmed().isEmpty(); });
    QString launcher;
    for (const QString &word : QProcess::splitCommand(commands.value(commands.size() - 1).remove(output))) {
        const QString name = nameIn(word);
        if (!name.isEmpty() && !onlyLaunches(name))
            return name;
        if (launcher.isEmpty())
            launcher = name;
    }
    return launcher.isEmpty() ? "service" : launcher;
}

} // namespace

QString suggestName(const QString &command, const QStringList &taken) {
    if (command.trimmed().isEmpty())
        return {};
    const QString plain = plainName(command);
    QString name = plain;
    for (int number = 2; taken.contains(name); ++number)
        name = plain + '-' + QString::number(number);
    return name;
}

} // namespace lastcall::edit
