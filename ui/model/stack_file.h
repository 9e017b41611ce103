#pragma once

#include "core/config/load.h"
#include "core/control/status.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace lastcall::ui {

class ShellEnvironment;

/// A stack's file as it is on disk, read in the background whenever it changes, or its local file, or another
/// file of the stack in which there is an error.
class StackFile : public QObject {
    Q_OBJECT

public:
    StackFile(QString path, const ShellEnvironment &environment);

    bool exists() const { return m_contents.exists; }
    const config::Loaded &loaded() const { return m_contents.loaded; }
    /// The stack with every service stopped, made from the last version of the file that was valid.
    const control::Snapshot &resting() const { return m_resting; }
    /// The text of the line that the first error is about, if there is one.
    const QString &brokenLine() const { return m_contents.brokenLine; }

    void read();

signals:
    void changed();

private:
    struct Contents {
        bool exists = true;
        config::Loaded loaded;
        control::Snapshot resting;
        QString brokenLine;
    };
    static Contents readContents(const QString &path, const config::Variables &variables);
    QStringList presentFiles() const;

    QString m_path;
    const ShellEnvironment &m_environment;
    Contents m_contents;
    control::Snapshot m_resting;
    int m_generation = 0;
    QStringList m_present; ///< The files to watch, as far as they were there at the last reading.
    QFileSystemWatcher m_watcher;
    QTimer m_settle;
};

} // namespace lastcall::ui
