#pragma once

#include <QString>
#include <QStringList>

#include <optional>

namespace lastcall::store {

/// The user's folder for sockets, and the one for what outlasts a boot. Neither is created here.
QString runtimeRoot();
QString stateRoot();

/// Creates a folder that only the user can enter, or checks that the one that is there is such. Says what is wrong.
std::optional<QString> makePrivateFolder(const QString &path);

/// Makes sure that only the user can reach a socket at this address, before anything listens there.
std::optional<QString> prepareSocket(const QString &address);

/// False where a private folder guards a socket; true where QLocalServer must be told to admit the user alone.
bool socketNeedsAccessOption();

/// How many clients a listening socket lets wait, where `wanted` would be best.
int socketBacklog(int wanted);

/// The address of a local socket that belongs in `folder`, for QLocalServer and QLocalSocket.
QString socketAddress(const QString &folder, const QString &name);

/// Equal for paths that the platform takes to be spelled the same.
QString pathKey(const QString &path);

/// A short text that stands for `text` in a file's name.
QString digest(const QString &text);

/// Where everything about one stack is kept. A stack is known by the path of its file, which need not exist.
class StackPaths {
public:
    explicit StackPaths(const QString &stackFile);

    /// Absolute, with the links in its folder's path resolved: equal for equal stacks.
    const QString &file() const { return m_file; }
    const QString &id() const { return m_id; }

    const QString &runtimeFolder() const { return m_runtimeFolder; }
    const QString &stateFolder() const { return m_stateFolder; }
    QString logFolder() const { return stateFolder() + "/logs"; }
    QString reportFolder() const { return stateFolder() + "/reports"; }
    QString controlSocket() const { return socketAddress(runtimeFolder(), "control"); }

    /// A file in runtimeRoot() that holds file(). It appears when the engine listens, and goes when the engine ends.
    QString announcement() const;

private:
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
