#include "core/config/stack_reader.h"

#include "core/config/env_layers.h"
#include "core/config/launch_reader.h"
#include "core/config/load_limits.h"
#include "core/config/port_table.h"
#include "core/config/roster.h"
#include "core/config/shutdown_plan.h"
#include "core/config/stop_time.h"
#include "core/config/text_file.h"
#include "core/config/values.h"
#include "core/config/variables.h"

#include <QDir>
#include <QFileInfo>

namespace lastcall::config {
namespace {

Variables launchVariables(const Service &service) {
    Variables variables{{"LASTCALL_REPLICA", QString::number(service.replica)}, {"LASTCALL_SERVICE", service.name}};
    for (const Port &port : service.ports)
        variables.insert(port.name, QString::number(port.number));
    return variables;
}

/// One of `count` replicas, with nothing but its names.
Service namedReplica(const QString &declared, int replica, qsizetype count) {
    return {.name = count > 1 ? declared + u'.' + QString::number(replica) : declared,
            .declared = declared,
            .replica = replica};
}

/// A port's variable is stronger than those of the files, but to set it in the service's own `env` is a slip.
void setPortVariables(const Fields &fields, Service &service) {
    const Node *env = fields.find("env");
    for (const Port &port : std::as_const(service.ports)) {
        if (const Node *twice = env ? env->find(port.name) : nullptr)
            fields.findings().warn(twice->place, port.name + " is set by 'ports', so this value is not used");
        service.env.insert(spellingIn(service.env, port.name), QString::number(port.number));
    }
}

class StackReader {
public:
    StackReader(const QString &path, const Variables &environment, Findings &findings, const Removals &removals)
        : m_folder(folderOf(path)), m_inherited{&environment, nullptr, &m_ports}, m_scope{&m_stack.env, &m_inherited},
          m_findings(findings), m_roster(findings, removals), m_layers(path, findings) {
        m_stack.file = resolvedPath(m_folder, QFileInfo(path).fileName());
        m_stack.name = QDir(m_folder).isRoot() ? "stack" : QDir(m_folder).dirName();
    }

    Stack read(const Node &root, const PortChooser &chooser) {
        const Fields fields(root, keys::stack, m_scope, m_findings);
        const QList<Node> services = entries(fields, "services");
        const QList<QList<Node>> replicas = readReplicasAndPorts(root, services);
        m_ports.choose(m_stack.file, chooser, m_findings);
        m_envFiles = readStackEnvFiles(fields, m_folder, m_stack.env);
        readEnv(fields, m_stack.env);
        readEnvCommands(fields);
        readSettings(fields);
        const QList<Node> hooks = entries(fields, "hooks");
        m_stack.services.reserve(services.size());
        for (qsizetype i = 0; i < services.size(); ++i)
            readService(services[i], replicas[i]);
        for (const Node &entry : hooks)
            readHook(entry.spelledOut("command"));
        if (services.isEmpty() && hooks.isEmpty() && m_stack.deleteOnExit.isEmpty() && !m_findings.hasErrors())
            m_findings.error({root.place.file, std::max(root.place.line, 1)},
                             "there are no services and no hooks; write 'services:' and, indented, 'name: command'");
        readGroups(fields);
        link();
        if (const auto plan = m_roster.checkedPlan(m_stack); plan && !m_findings.hasErrors())
            settleDeadline(*plan, fields.find("shutdown_timeout"));
        return std::move(m_stack);
    }

private:
    QList<Node> entries(const Fields &fields, const char *key, const QString &example = "name: command") {
        const Node *section = fields.find(key);
        if (!section)
            return {};
        if (!section->isMap() && (section->isScalar() || !section->children.isEmpty())) {
            m_findings.error(section->place, inQuotes(key) + " must be a map; write '" + example +
                                                 "' on indented lines, with no dashes");
            return {};
        }
        m_findings.checkSteps(section->children.size(), section->place);
        return section->children;
    }

    void readEnvCommands(const Fields &fields) {
        for (const Node &entry : entries(fields, "env_commands", "NAME: command")) {
            if (entry.key.isEmpty() || entry.key.contains(u'=') || entry.isNull()) {
                m_findings.error(entry.place, "cannot read this entry of 'env_commands'; write NAME: command");
                continue;
            }
            Node holder = Node::map(entry.place);
            holder.add("command", entry);
            EnvCommand variable{entry.key, {}};
            Fields(holder, keys::hook, m_scope, m_findings).read("command", variable.command);
            m_stack.envCommands.append(variable);
            m_commandVariables.insert(entry.key);
            // Services inherit its value, and so the stack's own would win.
            m_stack.env.remove(spellingIn(m_stack.env, entry.key));
        }
    }

    void readSettings(const Fields &fields) {
        fields.read("name", m_stack.name);
        if (const Node *name = fields.find("name"))
            if (const auto problem = nameProblem(m_stack.name))
                m_findings.error(name->place, inQuotes(m_stack.name) + " cannot be a name: " + *problem);
        fields.read("shutdown_timeout", m_stack.shutdownTimeout);
        fields.read("terminal", m_terminal);

        readRotation(fields.section("logs", keys::logs), m_stack.logs, false);
        for (const Node &item : fields.items("delete_on_exit")) {
            const auto path = fields.path(item, m_folder);
            if (path && (QDir(*path).isRoot() || (m_folder + u'/').startsWith(*path + u'/')))
                fields.refuse(item, item.text, "a path that does not hold the stack itself");
            else if (path)
                m_stack.deleteOnExit.append(*path);
        }
    }

    /// What services and hooks have in common. Gives the files of variables that are this member's own.
    template <typename Member>
    QList<EnvFile> readLaunch(const Fields &fields, Member &member) {
        const Node &node = fields.node();
        m_findings.checkSteps(m_stack.services.size() + m_stack.hooks.size() + 1, node.place);
        member.env = m_stack.env;
        QList<EnvFile> envFiles;
        if (fields.find("env") || fields.find("env_file")) {
            m_findings.spend(m_stack.env.size() * limits::valueCost, node.place);
            envFiles = readEnvFiles(fields, m_folder, member.env, m_commandVariables);
            readEnv(fields, member.env);
        }
        const Node *cwd = fields.find("cwd");
        member.cwd = cwd ? fields.path(*cwd, m_folder).value_or(m_folder) : m_folder;
        const auto misspelt = [](const Node &child) {
            return child.key != u"command" && nearest(child.key, {"command"});
        };
        if (!fields.find("command") && std::ranges::none_of(node.children, misspelt))
            m_findings.error(node.place, inQuotes(node.key) + " has no command; write 'command:' and what to run");
        return envFiles;
    }

    /// One map for each replica. `replicas` is their number, or a list of what each sets for itself.
    QList<Node> replicasOf(const Node &entry, const Scope &scope) {
        const Node *replicas = entry.find("replicas");
        if (!replicas)
            return {entry};
        const bool listed = replicas->isList() && !replicas->children.isEmpty();
        const qsizetype count = listed
                                    ? replicas->children.size()
                                    : Fields(Node(), {}, scope, m_findings).number(*replicas, 1, INT_MAX).value_or(1);
        m_findings.checkSteps(count, replicas->place);
        Node shared = entry;
        shared.children.removeIf([](const Node &child) { return child.key == u"replicas"; });
        m_findings.spend(shared.weight() * count, replicas->place);
        QList<Node> result(count, shared);
        for (qsizetype i = 0; listed && i < count; ++i) {
            const Node &own = replicas->children[i];
            if ((!own.isMap() && !own.isNull()) || own.find("replicas"))
                m_findings.error(own.place, "a replica is a map of the keys that differ, such as {env: {PORT: 3001}}");
            else if (own.isMap())
                result[i].children = overlaid(shared, own).children;
        }
        return result;
    }

    /// The stack's variables as far as they do not depend on ports. What is wrong with them is reported later.
    Variables variablesBeforePorts(const Node &root) const {
        Variables variables;
        Findings unheard = m_findings;
        const Scope scope{&variables, &m_inherited};
        try {
            const Fields fields(root, keys::stack, scope, unheard);
            readStackEnvFiles(fields, m_folder, variables);
            readEnv(fields, variables);
        } catch (const LoadAbandoned &) {
            return variables;
        }
        return variables;
    }

    /// The stack's variables may name ports, while a port's number, or the number of replicas, may name variables.
    QList<QList<Node>> readReplicasAndPorts(const Node &root, const QList<Node> &services) {
        const bool matters = std::ranges::any_of(
            services, [](const Node &entry) { return entry.find("ports") || entry.find("replicas"); });
        const Variables variables = matters ? variablesBeforePorts(root) : Variables();
        const Scope inherited{m_inherited.own};
        const Scope files{&variables, &inherited};
        QList<QList<Node>> result;
        qint64 total = 0;
        for (const Node &entry : services) {
            const QList<Node> &replicas = result.emplace_back(replicasOf(entry.spelledOut("command"), files));
            int count = 0;
            for (const Node &node : replicas) {
                m_findings.checkSteps(++total, node.place);
                const Service service = namedReplica(entry.key, ++count, replicas.size());
                const Variables launch = launchVariables(service);
                const Scope scope{&launch, &files};
                m_ports.read(node.find("ports"), Fields(Node(), {}, scope, m_findings), service);
            }
        }
        return result;
    }

    void readService(const Node &entry, const QList<Node> &replicas) {
        int count = 0;
        m_roster.add(entry.key, Roster::Kind::Service, entry.place);
        for (const Node &node : replicas) {
            Service service = namedReplica(entry.key, ++count, replicas.size());
            service.terminal = m_terminal;
            service.ports = m_ports.of(service.name);
            m_roster.addService(service, entry.place);

            const Variables launch = launchVariables(service);
            const Scope files{&service.env, &m_inherited};
            const Scope scope{&launch, &files};
            const Fields fields(node, keys::service, scope, m_findings);
            const QList<EnvFile> envFiles = readLaunch(fields, service);
            setPortVariables(fields, service);
            m_layers.check(service, scope, m_envFiles, envFiles);
            readBehaviour(fields, service);
            readLaunchSettings(fields, m_folder, service);
            m_dependencies.append(readDependencies(fields));
            m_stack.services.append(std::move(service));
        }
    }

    void readHook(const Node &entry) {
        Hook hook;
        hook.name = entry.key;
        const Scope scope{&hook.env, &m_inherited};
        const Fields fields(entry, keys::hook, scope, m_findings);
        readLaunch(fields, hook);
        fields.read("command", hook.command);
        fields.read("timeout", hook.timeout);
        hook.timeoutWritten = fields.find("timeout") != nullptr;
        const Order order{readReferences(fields, "after"), readReferences(fields, "before")};
        hook.stage = hooks::defaultStage(!order.after.isEmpty() || !order.before.isEmpty());
        fields.read("stage", hook.stage, words::stage);
        m_orders.append(order);
        m_stack.hooks.append(std::move(hook));
        m_roster.add(entry.key, Roster::Kind::Hook, entry.place);
    }

    void readGroups(const Fields &fields) {
        QList<WrittenGroup> groups;
        for (const Node &entry : entries(fields, "groups", "name: [service, ...]")) {
            WrittenGroup &group = groups.emplace_back(WrittenGroup{entry.key, entry.place, {}});
            if (entry.isMap() || entry.items().isEmpty()) {
                m_findings.error(entry.place, "the group " + inQuotes(entry.key) +
                                                  " lists no services; write their names as in [api, worker]");
                continue;
            }
            for (Node item : entry.items()) {
                item.key = entry.key;
                if (const auto name = fields.text(item))
                    group.members.append({*name, item.place});
            }
        }
        m_stack.groups = m_roster.addGroups(groups);
    }

    void link() {
        for (qsizetype i = 0; i < m_dependencies.size(); ++i)
            m_stack.services[i].dependsOn = m_roster.dependencies(m_dependencies[i], m_stack.services[i].name);
        for (qsizetype i = 0; i < m_orders.size(); ++i) {
            m_stack.hooks[i].after = m_roster.steps(m_orders[i].after);
            m_stack.hooks[i].before = m_roster.steps(m_orders[i].before);
        }
    }

    void settleDeadline(const hooks::Plan &plan, const Node *written) {
        m_stack.deadlineGrows = written == nullptr;
        m_stack.shutdownTimeout = deadlineOf(m_stack, plan);
        if (const auto warning = written ? shortDeadlineWarning(m_stack, plan) : std::nullopt)
            m_findings.warn(written->place, *warning);
    }

    struct Order {
        QList<Reference> after;
        QList<Reference> before;
    };

    Stack m_stack;
    TerminalUse m_terminal = TerminalUse::IfAttended; ///< For services that do not say.
    QString m_folder;
    PortTable m_ports;
    Scope m_inherited;
    Scope m_scope;
    Findings &m_findings;
    Roster m_roster;
    EnvLayers m_layers;
    QSet<QString> m_commandVariables;       ///< The names in `env_commands`.
    QList<EnvFile> m_envFiles;              ///< Those of the whole stack.
    QList<QList<Reference>> m_dependencies; ///< For each service.
    QList<Order> m_orders;                  ///< For each hook.
};

} // namespace

Stack readStack(const Node &root, const QString &path, const Variables &environment, Findings &findings,
                const PortChooser &chooser, const Removals &removals) {
    return StackReader(path, environment, findings, removals).read(root, chooser);
}

} // namespace lastcall::config
