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
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_settle, qOverload<>(&QTimer::start));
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

void StackFile::read() {
    // The watch is renewed each time, because a file that is replaced loses it. The folder is watched only while the
    // file is missing, because a project's folder changes all the time.
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty())
        m_watcher.removePaths(watched);
    if (!m_watcher.addPath(m_path) && m_watcher.addPath(QFileInfo(m_path).absolutePath()))
        m_watcher.addPath(m_path);

    inBackground(
        this, [path = m_path, variables = m_environment.variables()] { return readContents(path, variables); },
        [this, generation = ++m_generation](const Contents &contents) {
            if (generation != m_generation)
                return;
            m_contents = contents;
            if (contents.loaded.stack)
                m_resting = contents.resting;
            emit changed();
        });
}

} // namespace lastcall::ui
