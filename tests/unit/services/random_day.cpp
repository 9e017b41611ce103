#include "tests/unit/services/random_day.h"

#include "core/config/shutdown_plan.h"
#include "core/config/stack_changes.h"
#include "tests/unit/services/fake_world.h"

#include <random>

namespace lastcall::services {
namespace {

using config::Duration;
using Condition = config::Dependency::Condition;
using Services = QList<config::Service>;

/// The judge here keeps its own account of what was asked for, and shares no code with the machine.
class Day {
public:
    Day(unsigned seed, bool calm, bool reruns)
        : m_random(seed), m_calm(calm), m_reruns(reruns), m_file(inventFile()), m_wanted(m_file), m_inForce(m_file),
          m_world(m_file) {
        m_world.behaviourOf = [this](const config::Service &service) { return inventBehaviour(service); };
        m_world.observe = [this](const Action &action) { judge(action); };
        m_down = asSet(namesIn(m_file));
    }

    DayFindings live() {
        const int shutdownAt = oneIn(4) ? below(30) : -1;
        for (int turn = 0; turn < 30; ++turn) {
            if (turn == shutdownAt) {
                m_shuttingDown = true;
                m_world.beginShutdown();
            }
            makeRequest();
            if (m_reruns)
                disturb();
            if (!oneIn(4))
                m_world.pass(Duration(below(oneIn(3) ? 3000 : 150)));
        }
        if (!m_shuttingDown)
            judgeTheEvening();
        for (auto replies = m_world.replies().cbegin(); replies != m_world.replies().cend(); ++replies)
            require(replies->size() == 1, "one reply",
                    QString("request %1 got %2").arg(replies.key()).arg(replies->size()));
        require(m_world.fault().isEmpty(), "one run", m_world.fault());
        return m_findings;
    }

private:
    enum class Verb { Start, Restart, Stop, Kill, Reload };
    struct Asked {
        Verb verb = Verb::Start;
        QStringList named;
        QHash<QString, int> launchesBefore;
        QSet<QString> contradicted; ///< Named by a later request that wanted the opposite.
        QSet<QString> rescheduled;  ///< A later request gave them a schedule, and so they wait for their time.
        bool followed = false;      ///< Some other request came before the reply.
    };

    int below(int limit) { return static_cast<int>(m_random() % static_cast<unsigned>(limit)); }
    bool oneIn(int chances) { return below(chances) == 0; }
    static QSet<QString> asSet(const QStringList &names) { return {names.cbegin(), names.cend()}; }
    static QStringList namesIn(const Services &services) {
        QStringList names;
        for (const config::Service &service : services)
            names.append(service.name);
        return names;
    }

    static QSet<QString> scheduledIn(Services services) {
        services.removeIf([](const config::Service &service) { return service.schedule.isEmpty(); });
        return asSet(namesIn(services));
    }

    void require(bool holds, const QString &promise, const QString &story) {
        if (!holds && !m_findings.broken.contains(promise))
            m_findings.broken.insert(promise, story + " after " + m_diary.join("; "));
    }

    /// The order of the letters is random, so one file can reverse the dependencies of another.
    Services inventFile() {
        QStringList letters{"a", "b", "c", "d", "e", "f"};
        Services services;
        QList<QStringList> earlier;
        for (int count = 2 + below(4); count > 0; --count) {
            const QString declared = letters.takeAt(below(static_cast<int>(letters.size())));
            config::Service service = serviceNamed(declared, {}, 1 + below(2));
            for (const QStringList &replicas : std::as_const(earlier)) {
                const auto condition = m_calm || !oneIn(3) ? Condition::Ready : static_cast<Condition>(below(4));
                for (const QString &replica : oneIn(2) ? replicas : QStringList())
                    service.dependsOn.append({replica, condition});
            }
            service.task = oneIn(5);
            service.autostart = !oneIn(6);
            service.ready.probe.kind = oneIn(2) ? config::Probe::Kind::Notify : config::Probe::Kind::None;
            service.restart = {.when = m_calm ? config::When::Never : static_cast<config::When>(below(3)), .limit = 3};
            service.stop.timeout = Duration(500);
            if (m_reruns && oneIn(2))
                service.watch = {.paths = {oneIn(2) ? "src" : "lib"}, .delay = Duration(below(300))};
            if (m_reruns && oneIn(3)) {
                service.task = true;
                service.schedule.interval = Duration(2000 + 2000 * below(4));
                service.restart.when = config::When::Never;
            }
            earlier.append(oneIn(5) ? QStringList{declared + ".1", declared + ".2"} : QStringList{declared});
            for (const QString &name : std::as_const(earlier.last())) {
                service.name = name;
                services.append(service);
            }
        }
        return services;
    }

    void editFile() {
        if (oneIn(3))
            m_file = inventFile();
        else
            m_file[below(static_cast<int>(m_file.size()))].command.shell += '+';
        m_diary.append("edit");
    }

    FakeWorld::Behaviour inventBehaviour(const config::Service &service) {
        FakeWorld::Behaviour behaviour{.startsIn = Duration(below(20)), .readyIn = Duration(below(200))};
        behaviour.stopsIn = oneIn(6) ? std::nullopt : std::optional(Duration(below(400)));
        if (service.task || (!m_calm && oneIn(3)))
            behaviour.endsIn = Duration(below(1500));
        if (m_calm)
            return behaviour;
        behaviour.exitStatus = below(2);
        behaviour.leavesProcesses = oneIn(4);
        if (!service.task && oneIn(6))
            behaviour.failsCheckIn = Duration(below(1000));
        return behaviour;
    }

    /// With what they need or, backwards, with what needs them.
    static QSet<QString> closure(const Services &services, QSet<QString> names, bool backwards) {
        for (qsizetype size = -1; std::exchange(size, names.size()) != names.size();)
            for (const config::Service &service : services)
                for (const config::Dependency &dependency : service.dependsOn)
                    if (dependency.condition != Condition::Order &&
                        names.contains(backwards ? dependency.name : service.name))
                        names.insert(backwards ? service.name : dependency.name);
        return names;
    }

    /// As the engine does it: the services that are launched come from the file, if they can.
    std::optional<StackLife::FromFile> fromFile(const QStringList &names, bool restart) {
        const auto reach = m_world.life().reachOf(names, restart, ServiceGraph(m_file));
        const config::Stack next =
            config::withServicesFrom({.services = m_file}, {.services = m_wanted}, reach.launched, reach.staying);
        try {
            config::shutdownPlan(next);
        } catch (const hooks::PlanError &) {
            return std::nullopt;
        }
        const ServiceGraph graph(next.services);
        if (graph.names().unknown(names))
            return std::nullopt;
        // A dependency that only gives an order may name a service that is still only in the file.
        for (const config::Service &service : next.services)
            for (const config::Dependency &dependency : service.dependsOn)
                require(dependency.condition == Condition::Order || graph.find(dependency.name), "file",
                        service.name + " needs what is not there");
        for (const QString &name : reach.staying)
            require(graph.find(name) && config::sameProcess(*graph.find(name), *ServiceGraph(m_wanted).find(name)),
                    "file", name + " was changed though it is not launched");
        StackLife::FromFile file{next.services};
        for (const config::Service &service : std::as_const(m_file))
            if (service.autostart)
                file.automatic.insert(service.declared);
        return file;
    }

    void makeRequest() {
        if (oneIn(4))
            editFile();
        const QList<Verb> verbs{Verb::Start, Verb::Start, Verb::Start, Verb::Restart, Verb::Restart,
                                Verb::Stop,  Verb::Stop,  Verb::Kill,  Verb::Reload};
        const Verb verb = verbs.at(below(static_cast<int>(verbs.size())));
        const QString declared = m_wanted.at(below(static_cast<int>(m_wanted.size()))).declared;
        ask(verb, verb == Verb::Reload || oneIn(5) ? QStringList() : QStringList{declared});
    }

    void disturb() {
        if (oneIn(2))
            change(m_inForce.at(below(static_cast<int>(m_inForce.size()))).name);
        if (oneIn(10))
            m_world.shiftWallClock(std::chrono::seconds(below(7200) - 3600));
    }

    void change(const QString &service) {
        m_diary.append("change " + service);
        const QString file = QString::number(m_diary.size());
        m_world.life().noteChange(service, file, m_world.now());
        if (m_world.watched().contains(service))
            m_changes[service].insert(file);
    }

    RequestId ask(Verb verb, const QStringList &names) {
        const bool up = verb != Verb::Stop && verb != Verb::Kill;
        const auto file =
            !m_shuttingDown && up && verb != Verb::Reload ? fromFile(names, verb == Verb::Restart) : std::nullopt;
        const Services before = m_wanted;
        if (!m_shuttingDown && (file || verb == Verb::Reload))
            m_wanted = file ? *file->services : m_file;
        const QStringList named = config::ServiceNames(m_wanted).expand(names);
        m_diary.append(QStringList{"start", "restart", "stop", "kill", "reload"}.at(static_cast<int>(verb)) + ' ' +
                       names.join(' '));
        for (Asked &earlier : m_open) {
            earlier.followed = true;
            earlier.rescheduled += scheduledIn(m_wanted) - scheduledIn(before);
            if (up != (earlier.verb != Verb::Stop && earlier.verb != Verb::Kill))
                earlier.contradicted += asSet(named);
        }
        if (verb == Verb::Restart)
            m_mayRun += asSet(named);
        // A run in progress that a request replaces is begun again, even if it ends before anyone has to stop it.
        if (up)
            m_mayRun += asSet(m_world.runs().keys());
        if (!m_shuttingDown)
            noteWhatMayRun(verb, named, before);
        return m_world.request([&](StackLife &life, RequestId id) {
            m_open.insert(id, {verb, named, m_launches});
            if (verb == Verb::Start)
                life.start(id, names, file);
            else if (verb == Verb::Restart)
                life.restart(id, names, file);
            else if (verb == Verb::Stop)
                life.stop(id, names);
            else if (verb == Verb::Kill)
                life.kill(id, names);
            else
                life.reload(id, m_file);
        });
    }

    /// Keeps m_down to the services that are certainly not wanted.
    void noteWhatMayRun(Verb verb, const QStringList &named, const Services &before) {
        const QSet<QString> all = asSet(namesIn(m_wanted));
        m_down += asSet(namesIn(before)) - all;
        m_down -= all - asSet(namesIn(before));
        if (verb == Verb::Stop || verb == Verb::Kill) {
            const QSet<QString> reached = verb == Verb::Stop ? closure(m_wanted, asSet(named), true) : asSet(named);
            // A task that is done stays done, and may be run again by a reload that changes it.
            for (const config::Service &service : std::as_const(m_wanted))
                if (named.isEmpty() ? verb == Verb::Stop
                                    : named.contains(service.name) || (reached.contains(service.name) &&
                                                                       !service.task && !isTaskInForce(service.name)))
                    m_down.insert(service.name);
        } else if (verb == Verb::Start) {
            m_down -= closure(m_wanted, named.isEmpty() ? all : asSet(named), false);
        } else {
            m_down -= closure(m_wanted, asSet(named) + (all - m_down), false);
        }
    }

    bool isTaskInForce(const QString &name) const {
        return std::ranges::any_of(m_inForce, [&](const config::Service &one) { return one.name == name && one.task; });
    }

    bool isScheduledInForce(const QString &name) const { return scheduledIn(m_inForce).contains(name); }

    /// A service may run once the time that it has shown to clients has come.
    void noteShownTimes() {
        const qint64 now = m_world.wall().time_since_epoch().count();
        for (auto shown = m_shownTimes.cbegin(); shown != m_shownTimes.cend(); ++shown)
            if (*shown != 0 && *shown <= now)
                m_mayRun.insert(shown.key());
        m_shownTimes.clear();
        for (int index = 0; index < m_world.life().graph().size(); ++index) {
            const control::ServiceStatus &status = m_world.life().service(index).status();
            m_shownTimes.insert(status.name, status.nextRunAt);
        }
    }

    void judge(const Action &action) {
        noteShownTimes();
        // A run that is cut short may be begun again.
        if (action.kind == Action::Kind::AskToStop || action.kind == Action::Kind::Kill)
            m_mayRun.insert(action.service);
        if (action.kind == Action::Kind::Launch)
            judgeLaunch(action.service);
        else if (action.kind == Action::Kind::AskToStop)
            judgeStop(action.service);
        else if (action.kind == Action::Kind::Adopt)
            judgeAdoption();
        else if (action.kind == Action::Kind::Answer)
            judgeReply(m_open.take(action.request), action.reply);
    }

    void judgeLaunch(const QString &name) {
        ++m_launches[name];
        ++m_findings.counts["launches"];
        require(!m_down.contains(name) && !m_shuttingDown, "last wish", name + " was launched");
        const config::Service &service = *m_world.life().graph().find(name);
        require(m_wanted.contains(service), "file", name + " was launched as it no longer is wanted");
        const QString &changedFile = m_world.life().life(name).status().changedFile;
        if (!service.schedule.isEmpty()) {
            ++m_findings.counts["scheduled runs"];
            // A request that comes between a change and its run takes the file's name away, but not the run.
            require(m_changes[name].remove(changedFile) || m_mayRun.remove(name) || !m_changes.take(name).isEmpty(),
                    "schedule", name + " ran though it was not due");
        }
        if (!changedFile.isEmpty())
            ++m_findings.counts["runs for changes"];
        for (const config::Dependency &dependency : service.dependsOn) {
            const auto run = m_world.runs().constFind(dependency.name);
            const bool runs = run != m_world.runs().cend();
            const bool usable = runs && (run->endingByItself || (!run->askedToStop && !run->killed));
            bool holds = true;
            if (dependency.condition == Condition::Ready)
                holds = runs ? usable && (run->ready || run->config.task) : m_launches.value(dependency.name) > 0;
            else if (dependency.condition == Condition::Started)
                holds = runs ? usable : m_launches.value(dependency.name) > 0;
            else if (dependency.condition == Condition::Ended)
                holds = !runs && m_launches.value(dependency.name) > 0;
            if (m_calm && dependency.condition == Condition::Ready)
                holds = holds && runs != isTaskInForce(dependency.name);
            holds = holds || (!runs && isScheduledInForce(dependency.name));
            const bool needed = dependency.condition != Condition::Order;
            require(holds && !(needed && m_down.contains(dependency.name)), "order",
                    name + " began before " + dependency.name);
        }
    }

    void judgeStop(const QString &name) {
        if (m_world.runs().value(name).endingByItself)
            return;
        ++m_findings.counts["stops"];
        for (const QString &other : closure(m_inForce, {name}, true)) {
            const auto run = m_world.runs().constFind(other);
            const bool onItsWayOut =
                run != m_world.runs().cend() && ((run->askedToStop && !run->endingByItself) || m_down.contains(other));
            require(other == name || !onItsWayOut, "order", name + " was stopped before " + other + " had gone");
        }
    }

    void judgeAdoption() {
        m_inForce = m_wanted;
        ++m_findings.counts["adoptions"];
        const ServiceGraph graph(m_wanted);
        for (const FakeWorld::Run &run : m_world.runs())
            require(graph.find(run.config.name) && config::sameProcess(run.config, *graph.find(run.config.name)),
                    "file", run.config.name + " runs as no configuration describes it");
    }

    void judgeReply(const Asked &asked, const control::Reply &reply) {
        const bool overruled =
            std::ranges::count(reply.fates, control::ServiceFate::Kind::Overruled, &control::ServiceFate::kind) > 0;
        ++m_findings.counts[reply.ok() ? "good replies" : overruled ? "overruled" : "other replies"];
        require(!overruled || asked.followed, "true reply", "a request was overruled by nothing");
        if (reply.code != control::Reply::Code::Invalid)
            require((reply.code == control::Reply::Code::ShuttingDown) == m_shuttingDown, "true reply", reply.message);
        if (!reply.ok()) {
            require(!reply.message.isEmpty(), "true reply", "a failure has no message");
            return;
        }
        for (const QString &name : asked.named) {
            const auto run = m_world.runs().constFind(name);
            const bool runs = run != m_world.runs().cend();
            const bool up = asked.verb == Verb::Start || asked.verb == Verb::Restart;
            // On a day with failures it may have ended by itself, and well.
            const bool mayBeOver = !m_calm || isTaskInForce(name);
            const bool there = runs ? (run->ready && !run->askedToStop) || (run->config.task && !m_calm) : mayBeOver;
            require(up ? there || isScheduledInForce(name) : !runs, "true reply",
                    "the state of " + name + " belies a good reply");
            require(!asked.contradicted.contains(name), "true reply",
                    "an overruled request about " + name + " succeeded");
            if (asked.verb == Verb::Restart && !asked.rescheduled.contains(name))
                require(m_launches.value(name) > asked.launchesBefore.value(name), "true reply",
                        name + " was not restarted");
        }
    }

    /// Whatever the day was like, each service that is up has its watch and its schedule in force.
    void judgeWatchesAndSchedules() {
        ask(Verb::Start, namesIn(m_file));
        m_world.pass(std::chrono::minutes(1));
        const QHash<QString, int> before = m_launches;
        for (const config::Service &service : std::as_const(m_file))
            change(service.name);
        m_world.pass(std::chrono::minutes(1));
        for (const config::Service &service : std::as_const(m_file)) {
            const int launches = m_launches.value(service.name) - before.value(service.name);
            if (service.schedule.isEmpty())
                require(launches == (service.watch.paths.isEmpty() ? 0 : 1), "watch",
                        service.name + " did not follow its files");
            else
                require(launches > 1, "schedule", service.name + " did not keep running");
        }
    }

    /// Whatever is under way, the last requests come true.
    void judgeTheEvening() {
        const auto settle = [this](RequestId id) {
            m_world.pass(std::chrono::minutes(2));
            return m_world.replies().value(id).value(0, control::Reply::shuttingDown());
        };
        if (m_calm) {
            ask(Verb::Reload, {});
            const QString last = m_wanted.last().declared;
            const control::Reply reply = settle(ask(oneIn(2) ? Verb::Start : Verb::Restart, {last}));
            require(reply.ok(), "last wish", "the last start failed: " + reply.message);
            for (const FakeWorld::Run &run : m_world.runs())
                require((run.ready || isScheduledInForce(run.config.name)) && !m_down.contains(run.config.name),
                        "last wish", run.config.name + " still runs");
            require(m_world.life().graph().services() == m_file, "last wish", "the last reload is not in force");
            if (m_reruns)
                judgeWatchesAndSchedules();
        }
        require(settle(ask(Verb::Stop, {})).ok() && m_world.runs().isEmpty(), "last wish",
                "the last stop left something");
        require(!m_world.life().wakeUp() && !m_world.life().nextRun(), "last wish", "a timer is left");
        require(m_world.watched().isEmpty(), "watch", "a watch is left");
    }

    std::mt19937 m_random;
    bool m_calm;
    bool m_reruns;
    Services m_file;
    Services m_wanted;
    Services m_inForce;
    FakeWorld m_world;
    QSet<QString> m_down;
    QHash<QString, int> m_launches;
    QSet<QString> m_mayRun; ///< Scheduled services with a reason to run.
    QHash<QString, QSet<QString>>
        m_changes; ///< The watched files of each service that have changed, and caused no run.
    QHash<QString, qint64> m_shownTimes;
    QHash<RequestId, Asked> m_open;
    QStringList m_diary;
    bool m_shuttingDown = false;
    DayFindings m_findings;
};

} // namespace

DayFindings liveRandomDay(unsigned seed, bool calm, bool reruns) {
    return Day(seed, calm, reruns).live();
}

} // namespace lastcall::services
