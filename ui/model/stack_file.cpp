#include "ui/model/stack_file.h"

#include "core/control/planned_snapshot.h"
#include "core/ports/ledger.h"
#include "ui/model/background.h"
#include "ui/model/shell_environment.h"

#include <QDir>

namespace lastcall::ui {

StackFile::StackFile(QString path, const ShellEnvironment &environment)
    : m_path(std::move(path)), m_environment(environment) {
    m_resting.file = m_path;
    m_resting.name = QFileInfo(m_path).dir().dirName();
    // An editor saves in several steps, with the file empty or missing in between.
    m_settle.setSingleShot(true);
    m_settle.setInterval(100);
    connect(&m_settle, &QTimer::timeout, this, &StackFile::read);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_settle, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, [this] {
        // A project's folder changes all the time, and matters only when one of the stack's files comes or goes.
        if (presentFiles() != m_present || !QFileInfo::exists(m_path))
            m_settle.start();
    });
    connect(&environment, &ShellEnvironment::settled, this, &StackFile::read);
    read();
}

StackFile::Contents StackFile::readContents(const QString &path, const config::Variables &variables) {
    const auto recordedPorts = [&](const config::PortRequest &request) {
        return ports::choosePorts(store::StackPaths(path), request, ports::LedgerUse::Read);
    };
    Contents contents{QFileInfo::exists(path), config::loadStack(path, variables, recordedPorts), {}, {}};
    if (contents.loaded.stack) {
        contents.resting = control::stoppedSnapshot(*contents.loaded.stack);
        return contents;
    }
    const config::Diagnostic error = contents.loaded.errors.value(0);
    if (QFile file(error.file); error.line > 0 && file.open(QIODevice::ReadOnly)) {
        QTextStream lines(&file);
        for (int line = 0; line < error.line; ++line)
            contents.brokenLine = lines.readLine().trimmed().left(200);
    }
    return contents;
}

QStringList StackFile::presentFiles() const {
    QStringList files{m_path, config::localFileFor(m_path)};
    for (const config::Diagnostic &error : m_contents.loaded.errors)
        files.append(error.file);
    files.removeDuplicates();
    files.removeIf([](const QString &file) { return file.isEmpty() || !QFileInfo::exists(file); });
    return files;
}

void StackFile::read() {
    // The watch is renewed each time, because a file that is replaced loses it.
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty())
        m_watcher.removePaths(watched);
    m_watcher.addPath(QFileInfo(m_path).absolutePath());
    m_present = presentFiles();
    for (const QString &file : std::as_const(m_present))
        m_watcher.addPath(file);

    inBackground(
        this, [path = m_path, variables = m_environment.variables()] { return readContents(path, variables); },
        [this, generation = ++m_generation](const Contents &contents) {
            if (generation != m_generation)
                return;
            m_contents = contents;
            if (contents.loaded.stack)
                m_resting = contents.resting;
            // A file in which an error has just been found was not watched, and may have been mended already.
            if (presentFiles() != m_present)
                m_settle.start();
            emit changed();
        });
}

} // namespace lastcall::ui
