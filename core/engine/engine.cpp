#include "core/engine/engine.h"

#include "core/engine/recovery.h"
#include "core/engine/running_stacks.h"
#include "core/os/environment.h"
#include "core/services/env_commands.h"
#include "core/store/report_archive.h"
#include "core/store/report_text.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QRandomGenerator>

namespace lastcall::engine {
namespace {

using namespace std::chrono_literals;

/// How long an engine that was started for a tray waits for that tray to connect.
constexpr auto ownerTime = 20s;
constexpr qsizetype mostNotes = 20;

bool owesCleanup(const JournalState &state) {
    return !state.stack.hooks.isEmpty() || !state.added.isEmpty() || !state.stack.deleteOnExit.isEmpty();
}

/// The most commands that a shutdown launches.
std::size_t shutdownCommands(const JournalState &state) {
    auto count = static_cast<std::size_t>(state.stack.hooks.size() + state.added.size());
    for (const config::Service &service : state.stack.services)
        count += (service.stop.command.isEmpty() ? 0 : 1) + (service.stop.killCommand.isEmpty() ? 0 : 1);
    return count;
}

/// A signal or a lost tray may be the work of a logout, or of systemd stopping our service, which sets a limit.
control::SignalTrigger asTheSessionMeansIt(control::SignalTrigger trigger, const session::SessionWatcher &watcher) {
    if (const auto limit = watcher.limitAfterSigterm(); limit && trigger.name == "SIGTERM" && !trigger.allowed) {
        trigger.allowed = limit->allowed;
        trigger.allowedBy = limit->source;
    }
    if (watcher.isLoggingOut() && QStringList{"tray-lost", "SIGTERM", "SIGHUP"}.contains(trigger.name))
        trigger.name = "logout";
    return trigger;
}

} // namespace

Engine::Engine(const store::StackLock &lock, Options options) : m_lock(lock), m_options(std::move(options)) {
    connect(&m_journal, &Journal::failed, this, &Engine::warnOfDisk);
}

Engine::~Engine() = default;

std::optional<QString> Engine::run(config::Stack stack) {
    const store::StackPaths &paths = m_lock.paths();
    services::Inheritance inheritance = services::inheritanceOf(stack);
    m_state = {.token = QString::number(QRandomGenerator::system()->generate64(), 36),
               .bootId = QString::fromStdString(os::bootId()),
               .takeOverAddress = store::socketAddress(paths.runtimeFolder(), "keepers"),
               .folderId = store::folderId(QFileInfo(paths.file()).path()),
               .environment = std::move(inheritance.environment),
               .stack = std::move(stack)};
    if (auto problem = m_server.listen(paths.controlSocket()))
        return problem;
    m_journal.create(m_lock.problem() ? QStringList{paths.runtimeFolder()}
                                      : QStringList{paths.stateFolder(), paths.runtimeFolder()},
                     m_state);
    if (auto problem = assemble()) {
        withdraw();
        return problem;
    }
    for (const QString &problem : std::as_const(inheritance.problems))
        warn(problem);
    if (owesCleanup(m_state))
        m_journal.syncSoon();
    connect(m_session.get(), &session::SessionWatcher::settled, this, &Engine::startServices);
    if (m_options.owned) {
        m_ownerTimer.setSingleShot(true);
        connect(&m_ownerTimer, &QTimer::timeout, this, &Engine::onOwnerLost);
        m_ownerTimer.start(ownerTime);
    }
    return std::nullopt;
}

void Engine::recover(const QString &folder, JournalState state, bool prompt) {
    m_state = std::move(state);
    m_journal.reopen(folder, m_state);
    m_journal.write(record::takenOver());
    // Clients are a courtesy here: the shutdown goes on without them.
    const auto deaf = m_server.listen(m_lock.paths().controlSocket());
    for (const auto &problem : {assemble(), deaf})
        if (problem)
            note(*problem, true);

    const bool sameBoot = m_state.bootId.toStdString() == os::bootId();
    m_pool->takeOver(sameBoot, mostCommands(m_state));
    const bool running = prompt || m_pool->hasSurvivors();
    Progress progress = resumedProgress(m_state, prompt, sameBoot);
    note(progress.notes.last(), true);
    m_launcher->setTrigger(progress.trigger);
    m_supervisor->beginShutdown();
    for (const config::Service &service : std::as_const(m_state.stack.services)) {
        const keeper::Slot *slot = m_pool->inherited(keeper::Role::Service, service.name.toStdString());
        // A run that has ended matters only if it ended as a step that the journal has no end for. Force kills steps
        // that have not started.
        const bool begun = progress.started.contains(service.name) || (progress.forced && slot && slot->exit.killed);
        const bool unrecorded = begun && !progress.ended.contains(service.name);
        if (slot && (slot->phase != keeper::Slot::Phase::Ended || unrecorded))
            m_supervisor->resume(service.name);
    }
    beginShutdown(std::move(progress),
                  running ? StackShutdown::Inheritance::Running : StackShutdown::Inheritance::Remains);
}

void Engine::trigger(const control::SignalTrigger &given) {
    const control::SignalTrigger trigger = asTheSessionMeansIt(given, *m_session);
    const QString limitSource = trigger.allowedBy.isEmpty() ? store::callerLimit : trigger.allowedBy;
    if (m_shutdown) {
        if (trigger.allowed)
            m_shutdown->shorten(*trigger.allowed, limitSource);
        if (trigger.force)
            m_shutdown->force();
        return;
    }
    m_exitStatus = trigger.exitStatus;
    Progress progress = freshProgress(trigger.name, m_deadline);
    if (trigger.allowed && *trigger.allowed < progress.deadline) {
        progress.deadline = *trigger.allowed;
        progress.deadlineSource = limitSource;
    }
    progress.notes = m_notes;
    progress.forced = trigger.force;
    m_launcher->setTrigger(trigger.name);
    m_supervisor->beginShutdown();
    beginShutdown(std::move(progress), StackShutdown::Inheritance::None);
}

void Engine::onOwnerLost() {
    trigger({"tray-lost"});
}

/// Says why if keepers cannot be made.
std::optional<QString> Engine::assemble() {
    const store::StackPaths &paths = m_lock.paths();
    m_pastNeeds = store::loadPastNeeds(paths);
    preparePlan();
    m_folder.emplace(paths, m_state, m_journal.tablePath()).enter();
    m_log = std::make_unique<EngineLog>(paths, m_state.stack.logs);
    const auto warnOfLogs = [this](const QString &cause) {
        warnOfDisk("cannot write the logs in " + m_lock.paths().logFolder() + ": " + cause);
    };
    connect(m_log.get(), &EngineLog::failed, this, warnOfLogs);
    if (m_lock.problem())
        warnOfDisk(*m_lock.problem());

    m_pool = std::make_unique<runs::KeeperPool>(
        keeper::Context{.token = m_state.token.toStdString(),
                        .tablePath = m_journal.tablePath().toStdString(),
                        .takeOverAddress = m_state.takeOverAddress.toStdString(),
                        .takeOverCommand = {QCoreApplication::applicationFilePath().toStdString(), "recover",
                                            "--take-over", "-f", paths.file().toStdString()}});
    // From here on the engine's death is noticed. The watchdog also gets ready while the rest is put together.
    auto noKeepers = m_pool->open();
    connect(m_pool.get(), &runs::KeeperPool::logFailed, this, warnOfLogs);
    connect(m_pool.get(), &runs::KeeperPool::terminalRefused, this, [this](const QString &name, const QString &cause) {
        warnOnce(m_warnedOfTerminal, name + " has pipes in place of a terminal, as later services may: " + cause);
    });
    connect(m_pool.get(), &runs::KeeperPool::keeperLost, this, [this](const QString &name) {
        remark("The keeper of " + name + " was lost, and another took its processes over.");
    });

    m_launcher = std::make_unique<services::Launcher>(*m_pool, paths, m_state.environment, m_options.echo);
    m_launcher->setLogs(m_state.stack.logs);
    if (m_options.attended)
        m_launcher->setAttended(*m_options.attended);
    m_launcher->setFolderFinder([this](const QString &cwd, keeper::Role role) {
        const bool stops = role == keeper::Role::Hook || role == keeper::Role::StopCommand;
        return stops ? m_folder->followOrReplace(cwd) : m_folder->follow(cwd);
    });
    connect(m_launcher.get(), &services::Launcher::output, this, &Engine::output);
    connect(m_launcher.get(), &services::Launcher::outputEnded, this, &Engine::outputEnded);

    const auto ownService = [this](const QString &name) {
        return ports::Owner{name, m_state.stack.name, m_lock.paths().file()};
    };
    m_supervisor = std::make_unique<services::Supervisor>(m_state.stack.services, *m_launcher,
                                                          ports::Guard::Surroundings{ownService, runningServices});
    connect(m_supervisor.get(), &services::Supervisor::serviceChanged, &m_server,
            &control::ControlServer::serviceChanged);
    connect(m_supervisor.get(), &services::Supervisor::serviceChanged, this,
            [this](int index) { emit serviceChanged(service(index)); });
    connect(m_supervisor.get(), &services::Supervisor::noted, this, &Engine::note);
    connect(m_supervisor.get(), &services::Supervisor::adopted, this, &Engine::adoptIncoming);
    connect(m_supervisor.get(), &services::Supervisor::stackEnded, this, [this](const QString &name, int status) {
        m_notes.append("The end of " + name + " ended the stack.");
        trigger({"service-ended", status});
    });
    if (m_options.foreground)
        connect(m_supervisor.get(), &services::Supervisor::allEnded, this, [this](int status) {
            trigger({"all-ended", status});
        });

    m_session = std::make_unique<session::SessionWatcher>(
        session::SessionWatcher::Options{.application = "Lastcall (" + m_state.stack.name + ')',
                                         .wanted = m_deadline,
                                         .shelterChildren = true,
                                         .hasSuccessor = true});
    connect(m_session.get(), &session::SessionWatcher::protectionsChanged, &m_server,
            &control::ControlServer::snapshotChanged);
    connect(m_session.get(), &session::SessionWatcher::ending, this,
            [this](const QString &name, const std::optional<session::SystemLimit> &limit) {
                trigger({.name = name,
                         .allowed = limit ? std::optional(limit->allowed) : std::nullopt,
                         .allowedBy = limit ? limit->source : QString()});
            });
    m_session->start();
    if (const auto problem = store::announce(paths))
        warnOfDisk(*problem);
    return noKeepers;
}

void Engine::startServices() {
    m_servicesLaunched = true;
    if (m_shutdown)
        return;
    m_pool->prepareShutdown(shutdownCommands(m_state));
    if (!m_options.owned)
        m_supervisor->request([this](services::StackLife &life, services::RequestId id) {
            life.start(id, config::ServiceNames(m_state.stack).withoutGroups(m_options.services));
        });
    for (const auto &[request, done] : std::exchange(m_early, {}))
        handle(request, done);
}

void Engine::beginShutdown(Progress progress, StackShutdown::Inheritance inheritance) {
    m_ownerTimer.stop();
    m_pool->beginShutdown();
    if (const QString news = m_folder->news(); !news.isEmpty() && !progress.notes.contains(news)) {
        note(news, true);
        progress.notes.append(news);
    }
    for (QString &path : m_state.stack.deleteOnExit)
        path = m_folder->follow(path);
    m_log->add("shutting down (" + progress.trigger + ')');
    m_shutdown = std::make_unique<StackShutdown>(m_state, std::move(m_plan), std::move(progress), inheritance,
                                                 *m_supervisor, *m_launcher, m_journal);
    connect(m_shutdown.get(), &StackShutdown::stepChanged, &m_server, &control::ControlServer::stepChanged);
    connect(m_shutdown.get(), &StackShutdown::stepEnded, this, [this](int index) {
        if (!m_shutdown->step(index).idle)
            m_log->add(store::endedText(m_shutdown->step(index)));
        emit stepEnded(index);
    });
    // The system may show one line of what it is waiting for.
    connect(&m_progressTimer, &QTimer::timeout, this,
            [this] { m_session->setProgress("Waiting for " + m_shutdown->running().mid(0, 3).join(", ")); });
    m_progressTimer.start(250ms);
    connect(m_shutdown.get(), &StackShutdown::finished, this, &Engine::finish);
    m_server.snapshotChanged();
    for (const auto &[request, done] : std::exchange(m_early, {}))
        handle(request, done);
    emit shutdownBegan();
    m_shutdown->advance();
}

void Engine::finish() {
    const store::Report report = m_shutdown->report();
    for (const store::FileReport &file : report.files)
        if (!file.error.isEmpty())
            note("cannot delete " + file.path + ": " + file.error, true);
    m_log->add(store::summaryText(report));
    m_log->flush();
    if (const auto problem = store::saveReport(m_lock.paths(), report))
        warnOfDisk(*problem);
    withdraw();
    m_server.finish();
    emit finished();
}

void Engine::withdraw() {
    m_journal.remove();
    m_folder->removeReplacement();
    m_pool->dismiss();
    m_journal.close();
    m_server.stopListening();
    os::removeFile(m_lock.paths().announcement().toStdString());
}

/// Done ahead, so that the first step of a shutdown does not wait for it.
void Engine::preparePlan() {
    m_plan = config::shutdownPlan(m_state.stack, m_state.added, m_pastNeeds);
    m_deadline = config::deadlineOf(m_state.stack, m_plan);
}

void Engine::recordPlanChange(const QJsonObject &change) {
    preparePlan();
    m_session->setWanted(m_deadline);
    m_pool->prepareShutdown(shutdownCommands(m_state));
    m_journal.write(change);
    m_journal.compact(m_state);
    if (owesCleanup(m_state))
        m_journal.syncSoon();
    m_server.snapshotChanged();
    emit planChanged(m_state.stack);
}

void Engine::note(const QString &text, bool problem) {
    if (m_log)
        m_log->add(text);
    emit noted(text, problem);
}

void Engine::remark(const QString &sentence) {
    note(sentence, true);
    if (m_remarks++ >= mostNotes)
        return;
    if (m_shutdown)
        m_shutdown->note(sentence);
    else
        m_notes.append(sentence);
}

void Engine::warnOfDisk(const QString &cause) {
    warnOnce(m_warnedOfDisk, cause + "; the services go on, but logs and reports may be incomplete");
}

void Engine::warnOnce(bool &given, const QString &warning) {
    if (!std::exchange(given, true))
        warn(warning);
}

void Engine::warn(const QString &warning) {
    m_warnings.append(warning);
    m_server.snapshotChanged();
    note("warning: " + m_warnings.last(), true);
}

} // namespace lastcall::engine
