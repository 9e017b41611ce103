#pragma once

#include "core/session/session_watcher.h"
#include "tests/process/session/mock_desktop_linux.h"

#include <QTest>

#include <memory>

namespace lastcall::test {

/// For suites that run a watcher alone, in the test's own process, on private buses.
class WatcherFixture : public QObject {
    Q_OBJECT

protected:
    std::unique_ptr<MockDesktop> m_desktop;
    std::unique_ptr<session::SessionWatcher> m_watcher;
    QStringList m_endings; ///< Such as "logout 9000", or "logout" for one with no limit.
    int m_settled = 0;

    static uint ownPid() { return static_cast<uint>(QCoreApplication::applicationPid()); }

    void watch(bool shelter = false) {
        m_watcher = std::make_unique<session::SessionWatcher>(
            session::SessionWatcher::Options{"Lastcall (Café shop)", std::chrono::seconds(30), shelter});
        connect(m_watcher.get(), &session::SessionWatcher::settled, this, [this] { ++m_settled; });
        connect(m_watcher.get(), &session::SessionWatcher::ending, this,
                [this](const QString &trigger, const std::optional<session::SystemLimit> &limit) {
                    m_endings << (limit ? QString("%1 %2").arg(trigger).arg(limit->allowed.count()) : trigger);
                });
        m_watcher->start();
    }

    session::Protection protection(const QString &name) const {
        for (const session::Protection &each : m_watcher->protections()) {
            if (each.name == name)
                return each;
        }
        return {};
    }

    bool becomesActive(const QString &name) const {
        return QTest::qWaitFor([&] { return protection(name).active; }, desktopPatienceMs);
    }

    bool staysOffBecause(const QString &name, const QString &words) const {
        return QTest::qWaitFor([&] { return protection(name).detail.contains(words); }, desktopPatienceMs) &&
               !protection(name).active;
    }

private slots:
    void init() {
        m_desktop = std::make_unique<MockDesktop>();
        QVERIFY(m_desktop->systemBus.isRunning() && m_desktop->sessionBus.isRunning());
        qputenv("DBUS_SYSTEM_BUS_ADDRESS", m_desktop->systemBus.address().toUtf8());
        qputenv("DBUS_SESSION_BUS_ADDRESS", m_desktop->sessionBus.address().toUtf8());
        m_endings.clear();
        m_settled = 0;
    }

    void cleanup() {
        m_watcher.reset();
        m_desktop.reset();
    }
};

} // namespace lastcall::test
