#include "core/config/containers.h"

#include <QRegularExpression>

namespace lastcall::config {
namespace {

/// Takes the next word that is neither an option nor the value of one.
QString takeVerb(QStringList &words) {
    static const QStringList verbs{"run", "up", "compose", "container", "exec"};
    bool mayBeValue = false;
    while (!words.isEmpty()) {
        QString word = words.takeFirst();
        const bool option = word.startsWith(u'-');
        if (!option && (!mayBeValue || verbs.contains(word)))
            return word;
        mayBeValue = option && !word.contains(u'=');
    }
    return {};
}

/// `words` are those of one simple command.
std::optional<ContainerClient> clientAmong(QStringList words) {
    static const QRegularExpression client(R"((?:^|[/\\])((?:docker|podman|nerdctl)(-compose)?)(?:\.exe)?$)");
    while (!words.isEmpty()) {
        const QRegularExpressionMatch match = client.match(words.takeFirst());
        if (!match.hasMatch())
            continue;
        const QString program = match.captured(1);
        const QString verb = takeVerb(words);
        if (match.hasCaptured(2))
            return verb == u"up" ? std::optional(ContainerClient{program, true}) : std::nullopt;
        if (verb == u"compose" && takeVerb(words) == u"up")
            return ContainerClient{program + " compose", true};
        if (verb == u"run" || (verb == u"container" && takeVerb(words) == u"run"))
            return ContainerClient{program};
    }
    return std::nullopt;
}

} // namespace

std::optional<ContainerClient> containerClientIn(const Command &command) {
    const QString line = command.arguments.isEmpty() ? command.shell : command.arguments.join(u' ');
    if (!line.contains(u"docker") && !line.contains(u"podman") && !line.contains(u"nerdctl"))
        return std::nullopt;
    static const QRegularExpression betweenCommands("[;&|()]");
    static const QRegularExpression betweenWords(R"((?:\\\n|[\s"'])+)");
    static const QRegularExpression replaces(R"(\s--replace\b|(?:docker|podman|nerdctl)\s+(?:rm|stop|kill|start)\s)");
    for (const QString &simple : line.split(betweenCommands)) {
        if (auto client = clientAmong(simple.split(betweenWords, Qt::SkipEmptyParts))) {
            client->takesOver = client->composes || line.contains(replaces);
            return client;
        }
    }
    return std::nullopt;
}

} // namespace lastcall::config
