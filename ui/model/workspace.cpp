#include "ui/model/workspace.h"

#include "core/config/save_file.h"
#include "core/projects/proposal.h"
#include "ui/model/background.h"
#include "ui/platform/desktop.h"

#include <QDirIterator>

#include <algorithm>

namespace lastcall::ui {
namespace {

bool isShelteredBySystemd(const control::Snapshot &snapshot) {
    return std::ranges::any_of(snapshot.protections,
                               [](const auto &each) { return each.name == "systemd-scope" && each.active; });
}

QString missingFileMessage(const QString &path) {
    return Workspace::tr("Cannot open %1: there is no such file.").arg(QDir::toNativeSeparators(path));
}

/// Empty if it stands for a project that has none yet.
QString stackFileFor(const QFileInfo &given) {
    if (!given.isDir() && !projects::isProjectFile(given.fileName()))
        return given.filePath();
    std::optional<QString> found = config::stackFileIn(given.isDir() ? given.filePath() : given.path());
    if (!found && given.isDir())
        found = config::findStackFile(given.filePath());
    return found.value_or(QString());
}

/// Returns an error message, or an empty string on success.
QString copyDemo(const QDir &target) {
    const QDir source(":/demo");
    for (QDirIterator files(source.path(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        QFile original(files.next());
        const QString copy = target.filePath(source.relativeFilePath(original.fileName()));
        if (QFile::exists(copy))
            continue;
        const QByteArray bytes = original.open(QIODevice::ReadOnly) ? original.readAll() : QByteArray();
        target.mkpath(QFileInfo(copy).path());
        if (const auto cause = config::savePrivateFile(copy, bytes))
            return Workspace::tr("Cannot copy the demo to %1: %2").arg(copy, *cause);
    }
    return {};
}

} // namespace

Workspace::Workspace(const QString &shell) : m_preferences(preferencesFile()), m_environment(shell) {
    using Topic = Complaints::Topic;
    connect(&m_complaints, &Complaints::added, this, &Workspace::complained);
    connect(&m_complaints, &Complaints::changed, this, &Workspace::changed);
    connect(&m_preferences, &Preferences::setAside, this,
            [this](const QString &message) { m_complaints.add(Topic::Launch, message); });
    connect(&m_preferences, &Preferences::saveFailed, this,
            [this](const QString &message) { m_complaints.add(Topic::Saving, message); });
    connect(&m_preferences, &Preferences::saved, this, [this] { m_complaints.retract(Topic::Saving); });
    connect(&m_environment, &ShellEnvironment::failed, this, &Workspace::shellFailed);
    connect(&m_environment, &ShellEnvironment::recovered, this, &Workspace::shellRecovered);
    for (const QString &file : m_preferences.values().stacks)
        if (OpenStack *stack = add(file); startsWithLastcall(*stack))
            stack->start();

    if (const auto problem = store::makePrivateFolder(store::runtimeRoot())) {
        m_complaints.add(Topic::Launch, *problem);
        return;
    }
    m_announcements.addPath(store::runtimeRoot());
    connect(&m_announcements, &QFileSystemWatcher::directoryChanged, this, &Workspace::findRunningStacks);
    findRunningStacks();
}

Workspace::~Workspace() {
    qDeleteAll(findChildren<OpenStack *>(Qt::FindDirectChildrenOnly));
}

QString Workspace::labelOf(const OpenStack &stack) const {
    if (std::ranges::count(m_stacks, stack.name(), &OpenStack::name) < 2)
        return stack.name();
    QDir folder = QFileInfo(stack.paths().file()).dir();
    if (folder.dirName() == stack.name())
        folder.cdUp();
    return stack.name() + " (" + folder.dirName() + ')';
}

Health Workspace::health() const {
    Health health = Health::Idle;
    for (const OpenStack *stack : m_stacks)
        health = std::max(health, stack->health());
    return health;
}

OpenStack *Workspace::add(const QString &file) {
    const QString known = store::StackPaths(file).file();
    const auto found = std::ranges::find_if(m_stacks, [&](OpenStack *stack) { return stack->paths().file() == known; });
    if (found != m_stacks.end())
        return *found;
    auto *stack = new OpenStack(known, m_environment, this);
    if (m_leaving)
        stack->close();
    m_stacks.append(stack);
    connect(stack, &OpenStack::changed, this, [this, stack] {
        if (stack->isOurs())
            remember(*stack);
        dropIfGone(stack);
        emit changed();
    });
    connect(stack, &OpenStack::requested, this, &Workspace::moveOn);
    connect(stack, &OpenStack::ended, this, [this, stack] {
        m_complaints.retract(Complaints::Topic::WithoutShell, stack->paths().file());
        if (m_awaited.removeOne(stack)) {
            const std::optional<store::Report> &report = stack->shutdown();
            const bool neverRan = stack->client().snapshot().pid == 0;
            m_leftClean = m_leftClean && (neverRan || (report && report->finished && report->clean()));
            finishLeaving();
        }
        // If the engine died, another takes over its shutdown, and may be running already.
        findRunningStacks();
    });
    connect(stack, &OpenStack::superseded, this, [this, stack](const QString &successor) {
        const bool starts = startsWithLastcall(*stack);
        if (const OpenStack *opened = open(successor)) {
            setStartsWithLastcall(*opened, starts);
            forget(stack);
        }
    });
    emit stackAdded(stack);
    emit changed();
    return stack;
}

OpenStack *Workspace::open(const QString &path) {
    moveOn();
    const QFileInfo given(path);
    if (!given.isDir() && !given.isFile()) {
        complain(missingFileMessage(path));
        return nullptr;
    }
    const QString file = stackFileFor(given);
    if (file.isEmpty()) {
        emit proposalWanted(QDir::cleanPath(given.isDir() ? given.absoluteFilePath() : given.absolutePath()));
        return nullptr;
    }
    OpenStack *stack = add(file);
    remember(*stack);
    emit stackOpened(stack);
    return stack;
}

void Workspace::openAll(const QStringList &paths, bool starts) {
    QStringList missing;
    for (const QString &path : paths) {
        if (const QFileInfo given(path); !given.isDir() && !given.isFile())
            missing.append(missingFileMessage(path));
        else if (OpenStack *stack = open(path); stack && starts)
            stack->start();
    }
    if (missing.isEmpty())
        return;
    moveOn();
    complain(missing.join('\n'));
}

void Workspace::openDemo() {
    moveOn();
    const QString folder = dataFolder() + "/demo";
    inBackground(
        this, [folder] { return copyDemo(folder); },
        [this, folder](const QString &problem) {
            if (!problem.isEmpty())
                complain(problem);
            else if (OpenStack *stack = open(folder + "/lastcall.yaml"))
                stack->start();
        });
}

QString Workspace::preferencesFile() {
    return settingsFolder() + "/tray.json";
}

QString Workspace::personalStackFile() {
    return dataFolder() + "/services/lastcall.yaml";
}

void Workspace::remember(const OpenStack &stack) {
    m_preferences.change([&](Preferences::Values &values) {
        if (!values.stacks.contains(stack.paths().file()))
            values.stacks.append(stack.paths().file());
    });
}

void Workspace::forget(OpenStack *stack) {
    if (stack->isActive() || !m_stacks.removeOne(stack))
        return;
    m_preferences.change([&](Preferences::Values &values) {
        values.stacks.removeAll(stack->paths().file());
        values.autostart.removeAll(stack->paths().file());
    });
    stack->disconnect(this);
    stack->deleteLater();
    emit stackRemoved(stack);
    emit changed();
}

/// A stack that the user never opened, and that was found running, stays on the list after it has stopped so that its
/// logs and history can be read. It goes when its file is deleted.
void Workspace::dropIfGone(OpenStack *stack) {
    if (!stack->file().exists() && !m_preferences.values().stacks.contains(stack->paths().file()) &&
        !QFileInfo::exists(stack->paths().announcement()))
        forget(stack);
}

bool Workspace::startsWithLastcall(const OpenStack &stack) const {
    return m_preferences.values().autostart.contains(stack.paths().file());
}

void Workspace::setStartsWithLastcall(const OpenStack &stack, bool starts) {
    remember(stack);
    m_preferences.change([&](Preferences::Values &values) {
        values.autostart.removeAll(stack.paths().file());
        if (starts)
            values.autostart.append(stack.paths().file());
    });
}

void Workspace::setStartsAtLogin(bool starts) {
    inBackground(
        this, [starts] { return setLoginItem(starts); },
        [this](const std::optional<QString> &problem) {
            m_complaints.retract(Complaints::Topic::LoginItem);
            if (problem)
                m_complaints.add(Complaints::Topic::LoginItem, *problem);
            emit loginItemChanged();
        });
}

void Workspace::shellFailed(const QString &message) {
    m_complaints.retract(Complaints::Topic::Shell);
    m_complaints.add(Complaints::Topic::Shell, message);
}

void Workspace::shellRecovered() {
    m_complaints.retract(Complaints::Topic::Shell);
    for (const OpenStack *stack : std::as_const(m_stacks))
        if (stack->isOurs() && stack->hasEngine())
            m_complaints.add(
                Complaints::Topic::WithoutShell,
                tr("%1 was started before your shell had answered. To give it your shell's PATH, choose Stop all "
                   "and then Start all.")
                    .arg(stack->name()),
                stack->paths().file());
}

void Workspace::findRunningStacks() {
    for (const QString &file : store::announcedStacks())
        add(file)->attach();
    // An engine that takes over may come and go between two looks.
    for (OpenStack *stack : std::as_const(m_stacks))
        if (stack->shutdown() && !stack->shutdown()->finished)
            stack->attach();
}

void Workspace::leave(const control::StackClient::DownOptions &options, bool everyStack) {
    m_leaving = true;
    for (OpenStack *stack : std::as_const(m_stacks)) {
        stack->close();
        if ((stack->isOurs() || (everyStack && stack->isActive())) && !m_awaited.contains(stack))
            m_awaited.append(stack);
    }
    for (OpenStack *stack : QList(m_awaited)) {
        control::StackClient::DownOptions own = options;
        // The session manager kills nothing when its wait ends. Such an engine hears its real limit from systemd.
        if (isShelteredBySystemd(stack->snapshot()))
            own.allowed.reset();
        stack->shutDown(own);
    }
    emit changed();
    finishLeaving();
}

void Workspace::finishLeaving() {
    if (m_awaited.isEmpty())
        QMetaObject::invokeMethod(
            this, [this] { emit left(m_leftClean); }, Qt::QueuedConnection);
}

} // namespace lastcall::ui
