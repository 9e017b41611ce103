#include "tests/process/session/watcher_fixture_linux.h"
#include "tests/support/suite.h"

#include <QSignalSpy>
#include <QTimer>

#include <csignal>
#include <future>

namespace lastcall::test {

using namespace std::chrono_literals;

/// Who limits a shutdown, and to what.
class LimitsTest : public WatcherFixture {
    Q_OBJECT

    static QString text(const std::optional<session::SystemLimit> &limit) {
        return limit ? QString("%1 %2").arg(limit->source).arg(limit->allowed.count()) : "none";
    }

    QString limit() const { return text(m_watcher->limit()); }

    /// The survey gives a slow bus up, so on a busy machine it may take several to get the whole answer.
    static bool comesToExpect(std::chrono::milliseconds wanted, const QString &limit) {
        return QTest::qWaitFor([&] { return text(session::expectedLimit(wanted)) == limit; }, desktopPatienceMs);
    }

    bool stopScope() { return m_desktop->systemd.steer("StopScope", {m_desktop->unitOf(ownPid())}).toBool(); }

private slots:
    void inAScopeOnlySystemdLimits_data() {
        QTest::addColumn<int>("userManagerSeconds");
        QTest::addColumn<QString>("least");
        QTest::addColumn<QString>("words");
        QTest::newRow("Debian") << 120 << "scope 34000"
                                << "up to 35 s (the scope";
        QTest::newRow("Ubuntu") << 5 << "user-manager 4500"
                                << "up to 5 s (TimeoutStopSec of user@.service)";
    }

    void inAScopeOnlySystemdLimits() {
        QFETCH(int, userManagerSeconds);
        QFETCH(QString, least);
        QFETCH(QString, words);
        QVERIFY(m_desktop->startLogind(2s) && m_desktop->gnome.start() && m_desktop->systemd.start());
        QVERIFY(m_desktop->startSystemManager(std::chrono::seconds(userManagerSeconds)));
        QVERIFY(comesToExpect(30s, least));
        QCOMPARE(m_desktop->locksHeld(), 0);
        QCOMPARE(m_desktop->scopes(), QStringList());

        watch(true);
        QVERIFY(becomesActive("logind") && becomesActive("gnome-session") && becomesActive("systemd-scope"));
        QTRY_COMPARE_WITH_TIMEOUT(limit(), least, desktopPatienceMs);
        QVERIFY2(protection("systemd-scope").detail.contains(words), qPrintable(protection("systemd-scope").detail));
        QVERIFY(!protection("logind").detail.contains("2 s"));
        QCOMPARE(text(m_watcher->limitAfterSigterm()), "none");

        m_desktop->prepareForShutdown(true);
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"power-off"}, desktopPatienceMs);
        m_desktop->gnome.steer("TellClients", {"EndSession"});
        m_desktop->gnome.steer("TellClients", {"Stop"});
        QVERIFY(stopScope());
        QTRY_COMPARE_WITH_TIMEOUT(m_endings,
                                  (QStringList{"power-off", "logout", "logout", "logout " + least.section(' ', 1)}),
                                  desktopPatienceMs);
    }

    void withNoScopeTheNoticesLimit_data() {
        QTest::addColumn<QString>("shell");
        QTest::addColumn<QString>("least");
        QTest::addColumn<QString>("logout");
        QTest::newRow("43") << "43.9"
                            << "logind 59000"
                            << "logout 89000";
        QTest::newRow("48") << "48.beta"
                            << "logind 59000"
                            << "logout 89000";
        QTest::newRow("49") << "49.0"
                            << "gnome-session 9000"
                            << "logout 9000";
        QTest::newRow("another shell") << ""
                                       << "gnome-session 9000"
                                       << "logout 9000";
    }

    void withNoScopeTheNoticesLimit() {
        QFETCH(QString, shell);
        QFETCH(QString, least);
        QFETCH(QString, logout);
        QVERIFY(m_desktop->startLogind(60s) && m_desktop->gnome.start());
        if (!shell.isEmpty())
            m_desktop->gnome.steer("StartShell", {shell});
        QVERIFY(comesToExpect(30s, least));
        watch(true);
        QVERIFY(becomesActive("logind") && becomesActive("gnome-session"));
        QTRY_COMPARE_WITH_TIMEOUT(limit(), least, desktopPatienceMs);
        m_desktop->gnome.steer("TellClients", {"EndSession"});
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{logout}, desktopPatienceMs);
    }

    void aScopeThatLacksSomeProcessesLiftsNoLimit() {
        QVERIFY(m_desktop->startLogind(5s) && m_desktop->systemd.start());
        m_desktop->systemd.refuse("AttachProcessesToUnit", "ssau");
        watch(true);
        QVERIFY(becomesActive("logind") && staysOffBecause("systemd-scope", "Some processes are outside"));
        QCOMPARE(limit(), "logind 4500");
        m_desktop->prepareForShutdown(true);
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"power-off 4500"}, desktopPatienceMs);
    }

    void theScopesTimeIsWhatSystemdSaysAndNotWhatWasAsked() {
        QVERIFY(m_desktop->systemd.start());
        m_desktop->systemd.steer("ImposeScopeTimeout", {8U});
        watch(true);
        QVERIFY(becomesActive("systemd-scope"));
        QCOMPARE(limit(), "scope 7200");
        QCOMPARE(m_desktop->scopes().size(), 1);
    }

    void aBusThatDiesAfterANoticeStartsTheScopesTime() {
        QVERIFY(m_desktop->startLogind() && m_desktop->systemd.start());
        watch(true);
        QVERIFY(becomesActive("logind") && becomesActive("systemd-scope"));
        m_desktop->prepareForShutdown(true);
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"power-off"}, desktopPatienceMs);
        QCOMPARE(::kill(static_cast<pid_t>(m_desktop->sessionBus.daemonPid()), SIGKILL), 0);
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, (QStringList{"power-off", "power-off 34000"}), desktopPatienceMs);
    }

    void aLongerDeadlineMovesEverythingToANewScope() {
        QVERIFY(m_desktop->systemd.start());
        watch(true);
        QVERIFY(becomesActive("systemd-scope"));
        const QSignalSpy changes(m_watcher.get(), &session::SessionWatcher::protectionsChanged);
        m_watcher->setWanted(10s);
        m_watcher->setWanted(31s);
        // These come while the move is under way.
        m_watcher->setWanted(32s);
        m_watcher->setWanted(60s);
        QTRY_COMPARE_WITH_TIMEOUT(limit(), "scope 69000", desktopPatienceMs);
        QVERIFY(!changes.isEmpty());
        QCOMPARE(m_desktop->scopes().size(), 2);
        QCOMPARE(m_desktop->unitOf(m_desktop->sessionBus.daemonPid()), m_desktop->scopes().last());

        m_watcher->setWanted(80s);
        m_watcher->setWanted(10min);
        QTRY_COMPARE_WITH_TIMEOUT(m_desktop->scopes().size(), 4, desktopPatienceMs);
        QTRY_VERIFY_WITH_TIMEOUT(protection("systemd-scope").detail.contains(m_desktop->scopes().last()),
                                 desktopPatienceMs);
        QVERIFY(stopScope());
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"logout 119000"}, desktopPatienceMs);
    }

    void theOldScopeServesUntilThereIsANewOne() {
        QVERIFY(m_desktop->systemd.start());
        watch(true);
        QVERIFY(becomesActive("systemd-scope"));
        m_desktop->systemd.steer("HoldJobs");
        m_watcher->setWanted(100s);
        QTRY_COMPARE_WITH_TIMEOUT(m_desktop->scopes().size(), 2, desktopPatienceMs);
        m_desktop->systemd.steer("FinishJobs", {"failed"});
        QVERIFY(stopScope());
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"logout 34000"}, desktopPatienceMs);
        QVERIFY(protection("systemd-scope").active);
    }

    void aUserServiceOutlivesALogoutAndHasItsUnitsTime() {
        QVERIFY(m_desktop->startLogind(5s) && m_desktop->gnome.start() && m_desktop->systemd.start());
        MockDesktop::runAsService(m_desktop->systemd, ownPid());
        watch(true);
        QVERIFY(becomesActive("logind") && staysOffBecause("gnome-session", "shop.service outlives a logout"));
        QCOMPARE(limit(), "service-unit 24000");
        QCOMPARE(text(m_watcher->limitAfterSigterm()), "service-unit 24000");
        QTRY_VERIFY_WITH_TIMEOUT(m_desktop->gnome.steer("Clients").toUInt() == 1, desktopPatienceMs);
        m_desktop->gnome.steer("TellClients", {"Stop"});
        m_desktop->gnome.steer("TellClients", {"EndSession"});
        QTRY_COMPARE_WITH_TIMEOUT(m_desktop->gnomeAnswers(), QStringList{"yes"}, desktopPatienceMs);
        QCOMPARE(m_endings, QStringList());

        // GNOME restarts the session bus after a logout.
        QCOMPARE(::kill(static_cast<pid_t>(m_desktop->sessionBus.daemonPid()), SIGKILL), 0);
        m_desktop->prepareForShutdown(true);
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"power-off"}, desktopPatienceMs);
        QVERIFY(protection("systemd-scope").active);
        QCOMPARE(limit(), "service-unit 24000");
    }

    void aServiceThatIsPartOfTheDesktopEndsWithIt() {
        QVERIFY(m_desktop->gnome.start() && m_desktop->systemd.start() && m_desktop->startSystemManager(5s));
        MockDesktop::runAsService(m_desktop->systemd, ownPid(), "mixed", {"graphical-session.target"});
        watch(true);
        QVERIFY(becomesActive("gnome-session") && becomesActive("systemd-scope"));
        QTRY_COMPARE_WITH_TIMEOUT(limit(), "user-manager 4500", desktopPatienceMs);
        m_desktop->gnome.steer("TellClients", {"EndSession"});
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"logout"}, desktopPatienceMs);
    }

    void aSystemServiceIsNotLimitedByAUserManager() {
        qputenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=/nonexistent");
        QVERIFY(m_desktop->startSystemManager(5s));
        MockDesktop::runAsService(m_desktop->systemManager, ownPid());
        watch(true);
        QVERIFY(becomesActive("systemd-scope"));
        QCOMPARE(text(m_watcher->limitAfterSigterm()), "service-unit 24000");
    }

    void nothingIsExpectedWithNoBusOrAMuteOne() {
        const HungBus mute(HungBus::From::Start);
        for (const QString &address : {QString("unix:path=/nonexistent"), mute.address()}) {
            qputenv("DBUS_SYSTEM_BUS_ADDRESS", address.toUtf8());
            qputenv("DBUS_SESSION_BUS_ADDRESS", address.toUtf8());
            QCOMPARE(text(session::expectedLimit(30s)), "none");
        }
    }

    void theExpectedLimitMayBeAskedFromAnyThreadAndHandlesNoEvents() {
        QVERIFY(m_desktop->startLogind(5s));
        QVERIFY(std::async(std::launch::async, [] { return comesToExpect(30s, "logind 4500"); }).get());
        QTimer pending;
        const QSignalSpy ticks(&pending, &QTimer::timeout);
        pending.start(0);
        session::expectedLimit(30s);
        QCOMPARE(ticks.size(), 0);
    }
};

LASTCALL_TEST(LimitsTest, "limits")

} // namespace lastcall::test

#include "limits_test_linux.moc"
