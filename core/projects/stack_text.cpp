#include "core/projects/stack_text.h"

#include "core/config/import/translation.h"
#include "core/config/values.h"
#include "core/config/yaml_writer.h"

#include <QDir>
#include <QFile>

#include <algorithm>

namespace lastcall::projects {
namespace {

using config::Node;

Node textNode(const QString &text) {
    return config::literal(text, {});
}

void addCommand(Node &map, const QString &key, const config::Command &command) {
    if (!command.isEmpty())
        map.add(key,
                command.shell.isEmpty() ? config::literals(command.arguments, {}) : Node::scalar(command.shell, {}));
}

Node readinessNode(const config::Readiness &ready) {
    Node map = Node::map({});
    if (ready.probe.kind == config::Probe::Kind::Tcp)
        map.add("tcp", config::literal(ready.probe.port, {}));
    else if (ready.probe.kind == config::Probe::Kind::Log)
        map.add("log", textNode(ready.probe.pattern));
    addCommand(map, "command", ready.probe.command);
    if (ready.timeout != config::Readiness().timeout)
        map.add("timeout", textNode(config::formatDuration(ready.timeout)));
    return map;
}

Node stopNode(const config::Stop &stop) {
    Node map = Node::map({});
    if (stop.signal != config::Stop().signal)
        map.add("signal", textNode(QString::fromStdString(os::signalName(stop.signal)).remove("SIG")));
    addCommand(map, "command", stop.command);
    addCommand(map, "kill_command", stop.killCommand);
    if (stop.timeout != config::Stop().timeout)
        map.add("timeout", textNode(config::formatDuration(stop.timeout)));
    return map;
}

Node dependenciesNode(const Candidate &service, const QList<Candidate> &all) {
    Node map = Node::map({});
    QStringList awaited;
    for (const Candidate &other : all) {
        const bool needed =
            service.needs.contains(other.name) || (service.role == Role::Server && other.role == Role::Backing);
        const bool earlier =
            service.role == Role::Frontend && (other.role == Role::Server || other.role == Role::Backing);
        if (other.chosen && (needed || earlier))
            map.add(other.name, textNode(needed ? "ready" : "order"));
        if (other.chosen && needed)
            awaited.append(other.name);
    }
    return awaited.size() == map.children.size() ? config::literals(awaited, {}) : map;
}

Node serviceNode(const Candidate &service, const QList<Candidate> &all) {
    Node map = Node::map({});
    addCommand(map, "command", service.command);
    if (!service.folder.isEmpty())
        map.add("cwd", textNode(service.folder.front().isLetterOrNumber() ? service.folder : "./" + service.folder));
    if (service.role == Role::Setup) {
        map.add("task", textNode("true"));
        map.add("terminal", textNode("false")); // An installer's spinner would fill the log.
    }
    Node env = Node::map({});
    for (auto variable = service.env.begin(); variable != service.env.end(); ++variable)
        env.add(variable.key(), textNode(variable.value()));
    config::addIfAny(map, "env", env);
    Node ports = Node::map({});
    for (const int port : service.ports)
        ports.add("PORT_" + QString::number(port), config::literal(port, {}));
    config::addIfAny(map, "ports", ports);
    config::addIfAny(map, "depends_on", dependenciesNode(service, all));
    config::addIfAny(map, "ready", readinessNode(service.ready));
    config::addIfAny(map, "stop", stopNode(service.stop));
    config::addIfAny(map, "watch", config::literals(service.watch, {}));
    if (!service.url.isEmpty())
        map.add("url", textNode(service.url));
    return map;
}

QString commentLine(const QString &text) {
    return text.isEmpty() ? QString() : "# " + onOneLine(text) + u'\n';
}

} // namespace

QString stackText(const Proposal &proposal) {
    QString text =
        commentLine(ProjectText::tr("Each service gets a terminal, so it prints in colour and you can type to it.")) +
        "terminal: true\n";
    if (!proposal.readsDotEnv)
        text +=
            commentLine(ProjectText::tr("Lastcall could not read .env. Remove the next line when that is mended.")) +
            "env_file: []\n";
    text += "\nservices:";
    for (const Candidate &service : proposal.services) {
        if (!service.chosen)
            continue;
        Node entry = Node::map({});
        entry.add(service.name, serviceNode(service, proposal.services));
        text += u'\n';
        for (const QString &line : (commentLine(service.comment) + config::writeYaml(entry)).chopped(1).split(u'\n'))
            text += "  " + line + u'\n';
    }
    return text;
}

std::optional<QString> writeStack(const Proposal &proposal, const QString &file) {
    const QString shown = QDir::toNativeSeparators(file);
    if (const QFileInfo present(file); present.exists() || present.isSymLink())
        return ProjectText::tr("%1 is there already, and was left as it is.").arg(shown);
    QFile output(file);
    const bool made = output.open(QIODevice::WriteOnly | QIODevice::NewOnly);
    if (made && output.write(stackText(proposal).toUtf8()) >= 0 && output.flush())
        return std::nullopt;
    const QString problem = ProjectText::tr("Cannot write %1: %2").arg(shown, output.errorString());
    if (made)
        output.remove();
    return problem;
}

} // namespace lastcall::projects
