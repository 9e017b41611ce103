#include "core/session/descendants_linux.h"

#include <QDir>
#include <QFile>
#include <QMultiHash>

#include <sys/wait.h>
#include <unistd.h>

namespace lastcall::session {
namespace {

QByteArray readProcessFile(uint pid, const QString &name) {
    QFile file(QString("/proc/%1/%2").arg(pid).arg(name));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

bool hasChildren() {
    siginfo_t info{};
    return ::waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT | __WALL) == 0;
}

QMultiHash<uint, uint> childrenByParent() {
    QMultiHash<uint, uint> children;
    for (const QString &entry : QDir("/proc").entryList(QDir::Dirs, QDir::Unsorted)) {
        const uint pid = entry.toUInt();
        if (pid == 0)
            continue;
        // "pid (name) state parent ...", where the name may hold anything.
        const QByteArray stat = readProcessFile(pid, "stat");
        children.insert(stat.mid(stat.lastIndexOf(')') + 2).split(' ').value(1).toUInt(), pid);
    }
    return children;
}

} // namespace

QByteArray controlGroupsOf(uint pid) {
    return readProcessFile(pid, "cgroup");
}

QList<uint> descendantsIn(const QByteArray &controlGroups) {
    if (!hasChildren())
        return {};
    const QMultiHash<uint, uint> children = childrenByParent();
    QList<uint> found = children.values(static_cast<uint>(::getpid()));
    for (qsizetype next = 0; next < found.size(); ++next)
        found += children.values(found.at(next));
    found.removeIf([&](uint pid) { return controlGroupsOf(pid) != controlGroups; });
    return found;
}

} // namespace lastcall::session
