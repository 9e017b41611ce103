#include "tests/support/scratch_stack.h"

#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QDeadlineTimer>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QTest>

#include <filesystem>

namespace lastcall::test {
namespace {

constexpr std::chrono::seconds testPatience{60};
constexpr auto scratchVariable = "LASTCALL_TEST_HOME";

QList<std::pair<QString, QString>> homeVariables(const QString &home) {
    return {{"HOME", home},
            {"XDG_RUNTIME_DIR", home + "/run"},
            {"XDG_STATE_HOME", home + "/state"},
            {"XDG_CONFIG_HOME", home + "/config"},
            {"XDG_DATA_HOME", home + "/data"},
            {"LOCALAPPDATA", home + "/state"},
            {"DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + home + "/no-bus"},
            {"DBUS_SESSION_BUS_ADDRESS", "unix:path=" + home + "/no-bus"}};
}

std::string markOf(const QString &home) {
    return (scratchVariable + ('=' + home)).toStdString();
}

QJsonObject entryNamed(const QJsonValue &list, const QString &name) {
    for (const auto &entry : list.toArray())
        if (entry.toObject()["name"].toString() == name)
            return entry.toObject();
    return {};
}

} // namespace

bool eventually(const std::function<bool()> &condition) {
    const QDeadlineTimer deadline(testPatience);
    for (int pause = 2; !condition(); pause = std::min(pause * 2, 100)) {
        if (deadline.hasExpired())
            return false;
        QTest::qWait(pause);
    }
    return true;
}

QJsonObject CliResult::json() const {
    return QJsonDocument::fromJson(out).object();
}

ScratchStack::ScratchStack(const QString &yaml)
    : m_home(QDir::tempPath() + "/lc-XXXXXX"), m_environment(QProcessEnvironment::systemEnvironment()) {
    // Wine remembers some folders that it has watched by their inode numbers, and never watches a new folder that is
    // given such a number. So folders stay until ./dev wine removes its whole prefix.
    m_home.setAutoRemove(!underWine());
    QDir(home()).mkdir(m_folder);
    QDir(home()).mkdir("run", QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    for (const char *name :
         {"DISPLAY", "WAYLAND_DISPLAY", "SESSION_MANAGER", "NO_COLOR", "LASTCALL_FILE", "LASTCALL_TRIGGER"})
        m_environment.remove(name);
    for (const auto &[name, value] : homeVariables(home()))
        m_environment.insert(name, value);
    m_environment.insert(scratchVariable, home());
    if (!yaml.isEmpty())
        setFile(yaml);
}

ScratchStack::~ScratchStack() {
    if (QTest::currentTestFailed())
        qWarning("events: %s\nup.out ends:\n%s", qPrintable(events().join(", ")),
                 read("up.out").right(1500).constData());
    killEverything();
    for (QProcess &process : m_processes)
        process.waitForFinished();
}

void ScratchStack::setFile(const QString &yaml) {
    static const QRegularExpression workerPattern("<<([\\w.][^<>\\n]*)>>|<([\\w.][^<>\\n]*)>");
    QString text;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch &match : workerPattern.globalMatch(yaml)) {
        const bool forShell = match.hasCaptured(1);
        QStringList words = match.captured(forShell ? 1 : 2).split(' ');
        for (QString &word : words)
            if (!word.contains("_USEC="))
                word.replace('_', ' ');
        words.insert(1, home() + "/events");
        words.prepend(testProgram("test-worker"));
        text += yaml.mid(copied, match.capturedStart() - copied);
        text +=
            forShell
                ? '"' + words.join("\" \"") + '"'
                : QString::fromUtf8(QJsonDocument(QJsonArray::fromStringList(words)).toJson(QJsonDocument::Compact));
        copied = match.capturedEnd();
    }
    write("lastcall.yaml", (text + yaml.mid(copied)).toUtf8());
}

void ScratchStack::useFolder(const QString &name) {
    m_folder = name;
    QDir().mkpath(path());
}

bool ScratchStack::renameFolder(const QString &name) {
    return QDir(home()).rename(std::exchange(m_folder, name), name);
}

QString ScratchStack::path(const QString &relative) const {
    return QDir::cleanPath(QDir(home() + '/' + m_folder).absoluteFilePath(relative));
}

void ScratchStack::write(const QString &relative, const QByteArray &content) const {
    QDir().mkpath(QFileInfo(path(relative)).path());
    QFile file(path(relative));
    if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size())
        qFatal("cannot write %s", qPrintable(file.fileName()));
}

void ScratchStack::writeProgram(const QString &relative, const QByteArray &content) const {
    const QString draft = path(relative + ".new");
    write(draft, content);
    if (!QFile::setPermissions(draft, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner))
        qFatal("cannot make %s a program", qPrintable(draft));
    std::filesystem::rename(draft.toStdU16String(), path(relative).toStdU16String());
}

QByteArray ScratchStack::read(const QString &relative) const {
    QFile file(path(relative));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

void ScratchStack::shareHomeWithThisProcess() const {
    for (const auto &[name, value] : homeVariables(home()))
        if (!name.startsWith("DBUS_"))
            qputenv(qPrintable(name), value.toLocal8Bit());
    qputenv(scratchVariable, home().toLocal8Bit());
    markOwnChildren(markOf(home()));
}

CliResult ScratchStack::run(const QStringList &arguments) {
    return run(productProgram("lastcall"), arguments);
}

CliResult ScratchStack::run(const QString &program, const QStringList &arguments) {
    QProcess process;
    process.setProcessEnvironment(m_environment);
    process.setWorkingDirectory(path());
    process.setStandardInputFile(QProcess::nullDevice());
    isolate(process);
    process.start(program, arguments);
    const int status = exitStatusOf(process);
    return {status, process.readAllStandardOutput(), process.readAllStandardError()};
}

QProcess &ScratchStack::spawn(const QString &program, const QStringList &arguments, const QString &outputName) {
    QProcess &process = m_processes.emplace_back();
    process.setProcessEnvironment(m_environment);
    process.setWorkingDirectory(path());
    process.setStandardInputFile(QProcess::nullDevice());
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setStandardOutputFile(path(outputName));
    isolate(process);
    process.start(program, arguments);
    process.waitForStarted();
    m_seen.insert(os::identify(process.processId()));
    return process;
}

QProcess &ScratchStack::launch(const QStringList &arguments, const QString &outputName) {
    return spawn(productProgram("lastcall"), arguments, outputName);
}

bool ScratchStack::up(const QStringList &workers) {
    m_engine = &launch({"up"});
    const auto settled = [this] {
        const QJsonObject status = run({"status", "--json"}).json();
        const QJsonArray services = status["services"].toArray();
        const auto count = [&](const QStringList &states) {
            return std::ranges::count_if(
                services, [&](const QJsonValue &one) { return states.contains(one["state"].toString()); });
        };
        const bool begun = services.isEmpty() || count({"stopped"}) < services.size();
        return m_engine->state() == QProcess::NotRunning ||
               (status["pid"].toInteger() == m_engine->processId() && status["shutdown"].isNull() && begun &&
                count({"waiting", "starting"}) == 0);
    };
    // The workers first: to look at their file costs nothing, and to ask for the status takes a process.
    const auto workersAreUp = [&] {
        const QStringList seen = events();
        return std::ranges::all_of(workers, [&](const QString &name) { return seen.contains(name + " up"); });
    };
    const bool good = eventually([&] { return m_engine->state() == QProcess::NotRunning || workersAreUp(); }) &&
                      eventually(settled) && m_engine->state() == QProcess::Running;
    if (!good)
        qWarning("the stack did not come up:\n%s", read("up.out").constData());
    return good;
}

int ScratchStack::exitStatusOf(QProcess &process) {
    if (!eventually([&] { return process.state() == QProcess::NotRunning || process.waitForFinished(20); }))
        return -1;
    return process.exitCode() + (process.exitStatus() == QProcess::CrashExit ? 128 : 0);
}

QJsonObject ScratchStack::service(const QString &name) {
    return entryNamed(run({"status", "--json"}).json()["services"], name);
}

bool ScratchStack::reaches(const QString &service, const QString &state) {
    return eventually([&] { return this->service(service)["state"].toString() == state; });
}

QJsonObject ScratchStack::report() {
    return run({"report", "--json"}).json();
}

QJsonObject ScratchStack::step(const QString &name) {
    return entryNamed(report()["steps"], name);
}

QList<QStringList> ScratchStack::eventRows() const {
    QList<QStringList> rows;
    for (const QString &line : QString::fromUtf8(read(home() + "/events")).split('\n'))
        if (const QStringList row = line.split(' '); row.size() >= 4)
            rows.append({row[0] + ' ' + row[1], row[1], row[2], row[3]});
    return rows;
}

QStringList ScratchStack::events(const QStringList &kinds) const {
    QStringList found;
    for (const QStringList &row : eventRows())
        if (kinds.isEmpty() || kinds.contains(row[1]))
            found.append(row[0]);
    return found;
}

bool ScratchStack::sees(const QString &event, int times) const {
    return eventually([&] { return events().count(event) >= times; });
}

QString ScratchStack::detailOf(const QString &event) const {
    return eventRows().value(events().lastIndexOf(event)).value(3);
}

qint64 ScratchStack::pidOf(const QString &event) const {
    return eventRows().value(events().lastIndexOf(event)).value(2).toLongLong();
}

std::vector<os::ProcessId> ScratchStack::processes() {
    const std::vector<os::ProcessInfo> table = os::listProcesses();
    const std::string assignment = markOf(home());
    const std::string argument = (home() + "/events").toStdString();
    const std::int64_t ownBirth = os::identify(os::ownPid()).birth;
    std::vector<os::ProcessId> found;
    std::vector<std::int64_t> pids;
    for (const os::ProcessInfo &process : table) {
        if (process.zombie || process.id.birth < ownBirth || process.id.pid == os::ownPid())
            continue;
        if (m_seen.contains(process.id) || bearsMark(process.id.pid, assignment, argument)) {
            found.push_back(process.id);
            pids.push_back(process.id.pid);
        }
    }
    for (const os::ProcessInfo &process : os::descendants(table, pids))
        found.push_back(process.id);
    m_seen.insert(found.begin(), found.end());
    return found;
}

void ScratchStack::killEverything() {
    // A process may start another just before it is suspended. A service that forks without end is never caught whole.
    constexpr int mostLooks = 3;
    for (std::vector<os::ProcessId> left; !(left = processes()).empty(); QTest::qSleep(5)) {
        std::vector<os::ProcessId> suspended;
        for (int looks = 0; looks < mostLooks && suspended != left; ++looks) {
            std::ranges::for_each(left, suspend);
            suspended = std::exchange(left, processes());
        }
        std::ranges::for_each(left, killOutright);
    }
}

bool ScratchStack::becomesEmpty() {
    // A process that is in the middle of an exec shows no environment, so one empty look is not enough.
    int emptyLooks = 0;
    return eventually([&] { return (emptyLooks = processes().empty() ? emptyLooks + 1 : 0) >= 2; });
}

} // namespace lastcall::test
