#include "core/config/values.h"
#include "core/projects/detectors.h"

#include <QRegularExpression>

#include <algorithm>

namespace lastcall::projects {
namespace {

QString textAt(const config::Node &map, const char *key) {
    const config::Node *value = map.find(key);
    return value ? value->text : QString();
}

struct Published {
    int onHost = 0; ///< 0 unless it is one fixed TCP port.
    int inContainer = 0;
};

Published publishedBy(const config::Node &entry) {
    if (entry.isMap())
        return {textAt(entry, "protocol") == u"udp" ? 0 : textAt(entry, "published").toUShort(),
                textAt(entry, "target").toUShort()};
    static const QRegularExpression form(R"(^(?:(?:127\.0\.0\.1|0\.0\.0\.0|\[::1?\]):)?(\d+):(\d+)(?:/tcp)?$)");
    const QRegularExpressionMatch match = form.match(entry.text);
    return {match.captured(1).toUShort(), match.captured(2).toUShort()};
}

/// The words that ask a well-known database whether it is up. Over TCP, since the server that sets up its data on the
/// first run answers on a socket only.
QString questionFor(const config::Node &container) {
    static const QHash<QString, QString> questions{{"postgres", "pg_isready -q -h 127.0.0.1"},
                                                   {"postgis/postgis", "pg_isready -q -h 127.0.0.1"},
                                                   {"pgvector/pgvector", "pg_isready -q -h 127.0.0.1"},
                                                   {"mysql", "mysqladmin ping -h 127.0.0.1"},
                                                   {"redis", "redis-cli ping"}};
    // A command of its own may move the port.
    if (container.find("command") || container.find("entrypoint"))
        return {};
    return questions.value(textAt(container, "image").section(u':', 0, 0).remove("docker.io/").remove("library/"));
}

std::optional<config::Node> withOverride(const Folder &folder, const QString &mark) {
    const auto base = folder.yaml(mark);
    const QString name = folder.files({mark.section(u'.', 0, 0) + ".override.y*ml"}).value(0);
    const auto changes = base && !name.isEmpty() ? folder.yaml(name) : std::nullopt;
    return changes && changes->isMap() && base->isMap() ? config::overlaid(*base, *changes) : base;
}

void declarePorts(Survey &survey, const config::Node &container, Candidate &service) {
    static const QList<int> ofTheWeb{80, 3000, 4200, 5000, 5173, 8000, 8080};
    const config::Node *ports = container.find("ports");
    for (const config::Node &entry : ports ? ports->items() : QList<config::Node>()) {
        const Published port = publishedBy(entry);
        if (port.onHost == 0 || !survey.claimPort(port.onHost))
            continue;
        service.ports.append(port.onHost);
        if (service.url.isEmpty() && ofTheWeb.contains(port.inContainer))
            service.url = "http://localhost:" + QString::number(port.onHost);
    }
}

} // namespace

void detectCompose(Survey &survey, const Folder &folder, const QString &mark) {
    using namespace std::chrono_literals;
    const auto file = withOverride(folder, mark);
    if (!file)
        return;
    QList<config::Node> containers = file->find("services") ? file->find("services")->children : QList<config::Node>();
    containers.removeIf([](const config::Node &each) { return !each.isMap() || each.find("profiles"); });
    if (containers.isEmpty() && !file->find("include")) {
        folder.note(ProjectText::tr("%1 has no service that starts by itself.").arg(folder.relative(mark)));
        return;
    }
    const bool podman = !survey.isOnPath("docker") && survey.isOnPath("podman");
    const QStringList compose{podman ? "podman" : "docker", "compose"};
    Candidate service{
        .name = "containers",
        .role = Role::Backing,
        .command = program(compose + QStringList{"up"}),
        .comment = ProjectText::tr("All of %1. Containers outlive their client, so commands stop them.").arg(mark),
        .ready = prints("Attaching to", 10min),
        .stop = {.command = program(compose + QStringList{"down"}),
                 .killCommand = program(compose + QStringList{"down", "--timeout", "0"})}};

    static const QRegularExpression safeInAShell(R"(\A[A-Za-z0-9][\w.-]*\z)");
    config::Duration grace = 10s;
    QStringList questions;
    for (const config::Node &container : std::as_const(containers)) {
        declarePorts(survey, container, service);
        grace = std::max(grace, config::parseDuration(textAt(container, "stop_grace_period")).value_or(0s));
        if (const QString question = questionFor(container);
            !question.isEmpty() && container.key.contains(safeInAShell))
            questions.append(compose.join(u' ') + " exec -T " + container.key + u' ' + question);
        if (const config::Node *build = container.find("build"))
            survey.noteContainerOf(folder.at(build->isMap() ? textAt(*build, "context") : build->text),
                                   folder.relative(mark));
    }
    service.stop.timeout = std::min<config::Duration>(grace, 1h) + 10s;
    if (!questions.isEmpty())
        service.ready.probe = {.kind = config::Probe::Kind::Command, .command = {questions.join(" && "), {}}};
    else if (podman) // Its own provider of compose attaches without a word.
        service.ready = {};
    survey.add(folder, mark, service, true);
}

} // namespace lastcall::projects
