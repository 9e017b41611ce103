#include "tests/process/engine/lost_processes_linux.h"

#include "tests/support/test_processes.h"

#include <QFileInfo>
#include <QTest>

#include <algorithm>

namespace lastcall::test {

void killAllOfOurs(ScratchStack &stack) {
    std::vector<os::ProcessId> ours = stack.processes();
    std::erase_if(ours, [](const os::ProcessId &process) {
        return !QFileInfo(QFile::symLinkTarget(QString("/proc/%1/exe").arg(process.pid)))
                    .fileName()
                    .startsWith("lastcall");
    });
    std::erase_if(ours, [&stack](const os::ProcessId &process) {
        return stack.read(QString("/proc/%1/comm").arg(process.pid)) == "tty-holder\n";
    });
    std::ranges::for_each(ours, suspend);
    std::ranges::for_each(ours, killOutright);
    QVERIFY(eventually([&] { return std::ranges::none_of(ours, os::isAlive); }));
}

void killKeeperOf(ScratchStack &stack, const QString &name) {
    const auto keeper = [&] { return stack.service(name)["keeper_pid"].toInteger(); };
    const qint64 old = keeper();
    killOutright(os::identify(old));
    QVERIFY(eventually([&] { return keeper() != old; }));
}

} // namespace lastcall::test
