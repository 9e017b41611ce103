#pragma once

#include <QString>
#include <QStringList>

#include <optional>

namespace lastcall::store {

/// The user's folder for sockets and locks. It is not created here.
QString runtimeRoot();
/// The user's folder for logs, reports and journals, which outlast a boot. It is not created here.
QString stateRoot();

/// Creates a folder that only the user can enter, or checks that an existing one is that private. Returns the problem.
std::optional<QString> makePrivateFolder(const QString &path);

/// Makes sure that only the user can reach a socket at this address, before anything listens there.
std::optional<QString> prepareSocket(const QString &address);

/// False where a private folder guards a socket; true where QLocalServer must be told to admit the user alone.
bool socketNeedsAccessOption();

/// How many clients may wait at a listening socket: `wanted`, or fewer where each place is costly.
int socketBacklog(int wanted);

/// The address of a local socket that belongs in `folder`, for QLocalServer and QLocalSocket.
QString socketAddress(const QString &folder, const QString &name);

/// Equal for paths that the platform takes to be spelled the same.
QString pathKey(const QString &path);

/// Whether `path` is `folder` or lies below it, going by their spelling alone. Both are absolute and clean.
bool isWithin(const QString &path, const QString &folder);

/// Tells a folder from every other, and stays the same when it is renamed. Empty if there is no such folder, and on
/// Windows, which does not rename a folder that a process runs in.
QString folderId(const QString &folder);

/// A short text that stands for `text` in a file's name.
QString digest(const QString &text);

/// Where everything about one stack is kept. A stack is known by the path of its file, which need not exist.
class StackPaths {
public:
    explicit StackPaths(const QString &stackFile);
    /// For a path that file() gave earlier. Its links are not resolved again: a link that has been put in the place of
    /// one of its folders since then would make it another stack.
    static StackPaths recorded(const QString &file);

    /// Absolute, with the links in its folder's path resolved: equal for equal stacks.
    const QString &file() const { return m_file; }
    const QString &id() const { return m_id; }

    const QString &runtimeFolder() const { return m_runtimeFolder; }
    const QString &stateFolder() const { return m_stateFolder; }
    QString logFolder() const { return stateFolder() + "/logs"; }
    QString reportFolder() const { return stateFolder() + "/reports"; }
    QString controlSocket() const { return socketAddress(runtimeFolder(), "control"); }

    /// The announcement is a file in runtimeRoot() that holds file(), so that clients can find the running stacks. It
    /// appears when the engine listens, and goes when the engine ends.
    QString announcement() const;

private:
    StackPaths() = default;

    QString m_file;
    QString m_id;
    QString m_runtimeFolder;
    QString m_stateFolder;
};

/// Writes the stack's announcement, and says why if it could not.
std::optional<QString> announce(const StackPaths &paths);

/// The files of the stacks that are announced. One whose engine was killed may be among them: connect to find out.
QStringList announcedStacks();

} // namespace lastcall::store
