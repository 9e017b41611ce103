#pragma once

#include "core/projects/candidate.h"
#include "core/projects/folder.h"

#include <QHash>
#include <QSet>

namespace lastcall::projects {

/// Whose habits the commands follow.
enum class Platform { Posix, Windows };

/// What the detectors have found so far. Through it they keep out of each other's way.
class Survey {
public:
    Survey(config::Variables environment, Platform platform)
        : m_environment(std::move(environment)), m_platform(platform) {}

    const config::Variables &environment() const { return m_environment; }
    bool isForWindows() const { return m_platform == Platform::Windows; }
    bool isOnPath(const QString &program) const;
    /// A script's own name if it can be run so, else its interpreter's and its own.
    QStringList script(const Folder &folder, const QString &way, const QString &interpreter) const;

    /// Adds a service that runs in `folder`, and gives the name that it has got. `source` is a file in that folder.
    /// Below the project's folder, the first service that is not Setup takes its folder's name, unless `keepsName`.
    QString add(const Folder &folder, const QString &source, Candidate candidate, bool keepsName = false);
    /// Takes back what files other than `kept` have proposed for a folder in this role.
    void withdraw(const Folder &folder, Role role, const QString &kept);

    /// False if another service has the port.
    bool claimPort(int port);
    /// Claims the first port from `usual` on that no other service has.
    int freePort(int usual);

    /// Something that is proposed runs this folder already: all of it, or what the file `mark` stands for.
    void cover(const Folder &folder, const QString &mark = {});
    /// Covers each folder within this one that the commands name.
    void coverNamedIn(const Folder &folder, const QString &commands);
    bool isCovered(const Folder &folder, const QString &mark) const;
    /// A container is built from this folder, so its own services are offered and not chosen.
    void noteContainerOf(const Folder &folder, const QString &composeFile);

    /// In the order in which they start.
    QList<Candidate> candidates() const;

private:
    QString freeName(const QString &wanted) const;

    config::Variables m_environment;
    Platform m_platform;
    QList<Candidate> m_candidates;
    QSet<QString> m_names; ///< In lower case, since they become the names of files.
    QSet<int> m_ports;
    QSet<std::pair<QString, QString>> m_covered;
    QHash<QString, QString> m_containers;
};

} // namespace lastcall::projects
