#pragma once

#include "core/watch/folder_events.h"
#include "core/watch/selection.h"

#include <QDateTime>
#include <QDirIterator>
#include <QTimer>

#include <deque>
#include <map>

namespace lastcall::watch {

/// Watches the files of one Selection. It reads each folder that may hold some once, a little at a time, and from then
/// on waits for the system. It never enters an ignored folder, and follows only the links that a pattern spells out.
class FileWatch : public QObject {
    Q_OBJECT

public:
    /// As for Selection.
    FileWatch(QString folder, QStringList paths, QStringList ignore);

    /// Begins, or begins anew. Changes count from now on, even in folders that are read only later.
    void start();

    bool isReading() const { return m_timer.isActive(); }
    /// How many folders it watches.
    qsizetype folderCount() const { return std::ssize(m_folders); }
    const Trouble &trouble() const { return m_trouble; }

signals:
    /// `file` is for display: it is relative to the folder, and has no control characters. A folder that has gone
    /// stands for its files.
    void changed(const QString &file);
    void troubleChanged();

private:
    struct Visit {
        QString folder;
        bool isNew = false; ///< So all its files count as changed.
    };

    void readFor(std::chrono::milliseconds time);
    void beginAgain();
    void enter(const Visit &visit);
    void look(const QFileInfo &entry);
    bool leadsOn(const QFileInfo &entry, const QStringList &names);
    void hear(const FolderEvents::Event &event);
    void forget(const QString &folder);
    void report(const QString &path);
    void reviewTrouble();
    QString displayed(const QString &path) const;

    QString m_folder;
    QStringList m_paths;
    QStringList m_ignore;
    Selection m_selection;
    std::unique_ptr<FolderEvents> m_events;
    std::map<QString, bool> m_folders; ///< Those that are watched, and whether a selected file was seen in each.
    std::deque<Visit> m_toRead;
    Visit m_visit;
    std::unique_ptr<QDirIterator> m_entries; ///< What is left of m_visit.
    QTimer m_timer;
    bool m_outdated = false;   ///< Everything has to be read again.
    QDateTime m_reportedUntil; ///< A file that is found to be newer than this has changed.
    bool m_foundFile = false;
    Trouble m_refusal;
    Trouble m_trouble;
};

} // namespace lastcall::watch
