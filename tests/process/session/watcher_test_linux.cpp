#include "tests/process/session/watcher_fixture_linux.h"
#include "tests/support/suite.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QSignalSpy>
#include <QTest>

#include <csignal>

#include <unistd.h>

namespace lastcall::test {

using namespace std::chrono_literals;
using session::SessionWatcher;

/// How the watcher hears of the session's end, and holds it off.
class WatcherTest : public WatcherFixture {
    Q_OBJECT

private slots:
    void powerOffBringsLogindsLimitLessAMargin_data() {
        QTest::addColumn<qlonglong>("microseconds");
        QTest::addColumn<QString>("ending");
        QTest::newRow("default") << 5'000'000LL << "power-off 4500";
        QTest::newRow("long") << 30'000'000LL << "power-off 29000";
        QTest::newRow("infinity") << -1LL << "power-off 86399000";
    }

    void powerOffBringsLogindsLimitLessAMargin() {
        QFETCH(qlonglong, microseconds);
        QFETCH(QString, ending);
        QVERIFY(m_desktop->startLogind(std::chrono::microseconds(microseconds)));
        watch();
        QVERIFY(becomesActive("logind"));
        m_desktop->prepareForShutdown(true);
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{ending}, desktopPatienceMs);
        QCOMPARE(m_desktop->locksHeld(), 1);
        m_watcher->release();
        QTRY_COMPARE_WITH_TIMEOUT(m_desktop->locksHeld(), 0, desktopPatienceMs);
    }

    void aFailedPowerOffIsFollowedByANewLock() {
        QVERIFY(m_desktop->startLogind());
        watch();
        QVERIFY(becomesActive("logind"));
        m_desktop->logind.steer("AddMethod", {"", "Inhibit", "ssss", "h", "ret = os.pipe()[1]"});
        m_desktop->prepareForShutdown(false);
        // The first lock is given up only for its replacement, which this Inhibit does not list.
        QTRY_COMPARE_WITH_TIMEOUT(m_desktop->locksHeld(), 0, desktopPatienceMs);
        QVERIFY(protection("logind").active);
        QCOMPARE(m_endings, QStringList());
    }

    void aPowerOffThatIsUnderWayIsNoticed() {
        QVERIFY(m_desktop->startLogind(5s));
        m_desktop->logind.refuse("Inhibit", "ssss");
        m_desktop->logind.steer("UpdateProperties", {"", QVariantMap{{"PreparingForShutdown", true}}});
        watch();
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"power-off 4500"}, desktopPatienceMs);
    }

    void onlyLogindCanAnnounceAPowerOff() {
        QVERIFY(m_desktop->startLogind());
        watch();
        QVERIFY(becomesActive("logind"));
        m_desktop->logind.forgeSignal("PrepareForShutdown", {true});
        // The bus keeps the order, so the forgery has been dealt with by the time that logind's end is noticed.
        QCOMPARE(m_desktop->locksHeld(), 1);
        m_desktop->systemBus.stopServing();
        QVERIFY(staysOffBecause("logind", "is not running"));
        QCOMPARE(m_endings, QStringList());
    }

    void aServiceIsFollowedAsItComesAndGoes() {
        watch();
        const QSignalSpy changes(m_watcher.get(), &SessionWatcher::protectionsChanged);
        for (int life = 0; life < 2; ++life) {
            QVERIFY(staysOffBecause("gnome-session", "is not running"));
            QVERIFY(m_desktop->gnome.start());
            QVERIFY(becomesActive("gnome-session"));
            m_desktop->gnome.steer("TellClients", {"QueryEndSession"});
            QTRY_COMPARE_WITH_TIMEOUT(m_desktop->gnomeAnswers(), QStringList{"yes"}, desktopPatienceMs);
            m_desktop->sessionBus.stopServing();
        }
        QVERIFY(!changes.isEmpty());
    }

    void aBusThatDiesEndsItsProtections() {
        QVERIFY(m_desktop->startLogind());
        watch();
        QVERIFY(becomesActive("logind"));
        QCOMPARE(::kill(static_cast<pid_t>(m_desktop->systemBus.daemonPid()), SIGKILL), 0);
        QVERIFY(staysOffBecause("logind", "closed the connection"));
        QCOMPARE(m_endings, QStringList());
    }

    void gnomeHasItsAnswerWhenTheWatcherIsGone() {
        QVERIFY(m_desktop->gnome.start());
        watch();
        QVERIFY(becomesActive("gnome-session"));
        m_desktop->gnome.steer("TellClients", {"EndSession"});
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"logout 9000"}, desktopPatienceMs);
        QCOMPARE(m_desktop->gnomeAnswers(), QStringList());
        m_watcher.reset();
        QCOMPARE(m_desktop->gnomeAnswers(), QStringList{"yes"});
    }

    void aCancelledEndIsNotAnswered() {
        QVERIFY(m_desktop->gnome.start());
        watch();
        QVERIFY(becomesActive("gnome-session"));
        for (const char *name : {"EndSession", "CancelEndSession", "Stop"})
            m_desktop->gnome.steer("TellClients", {name});
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, (QStringList{"logout 9000", "logout 4500"}), desktopPatienceMs);
        m_watcher.reset();
        QCOMPARE(m_desktop->gnomeAnswers(), QStringList());
    }

    void releaseReturnsThoughTheBusHasHung() {
        QVERIFY(m_desktop->gnome.start());
        watch();
        QVERIFY(becomesActive("gnome-session"));
        m_desktop->gnome.steer("TellClients", {"EndSession"});
        QTRY_COMPARE_WITH_TIMEOUT(m_endings.size(), 1, desktopPatienceMs);
        const auto daemon = static_cast<pid_t>(m_desktop->sessionBus.daemonPid());
        QCOMPARE(::kill(daemon, SIGSTOP), 0);
        m_watcher->release();
        QCOMPARE(::kill(daemon, SIGCONT), 0);
        QTRY_COMPARE_WITH_TIMEOUT(m_desktop->gnomeAnswers(), QStringList{"yes"}, desktopPatienceMs);
    }

    void oneHungBusDoesNotHoldUpTheOther() {
        const HungBus hung(HungBus::From::Greeting);
        qputenv("DBUS_SESSION_BUS_ADDRESS", hung.address().toUtf8());
        QVERIFY(m_desktop->startLogind());
        watch(true);
        QCOMPARE(m_settled, 0);
        QVERIFY(becomesActive("logind"));
        QTRY_COMPARE_WITH_TIMEOUT(m_settled, 1, desktopPatienceMs);
        QVERIFY(staysOffBecause("systemd-scope", "has not answered"));
    }

    void theFirstAddressThatWorksIsUsed() {
        const QString dead = "autolaunch:;unix:path=" + m_desktop->sessionBus.socketPath() + ".gone;";
        qputenv("DBUS_SESSION_BUS_ADDRESS", (dead + m_desktop->sessionBus.address()).toUtf8());
        watch();
        QVERIFY(staysOffBecause("gnome-session", "is not running"));
    }

    void theSessionBusIsFoundInTheRuntimeFolder() {
        qunsetenv("DBUS_SESSION_BUS_ADDRESS");
        qputenv("XDG_RUNTIME_DIR", QFileInfo(m_desktop->sessionBus.socketPath()).path().toUtf8());
        watch();
        QVERIFY(staysOffBecause("gnome-session", "is not running"));
    }

    void theScopeEndsWithTheDesktopAndOutlastsTheShutdown() {
        QVERIFY(m_desktop->systemd.start());
        watch(true);
        QVERIFY(becomesActive("systemd-scope"));
        const QString scope = m_desktop->unitOf(ownPid());
        QVERIFY2(QRegularExpression("^lastcall-caf-shop-[0-9a-f]+\\.scope$").match(scope).hasMatch(),
                 qPrintable(scope));
        const auto setting = [&](const char *key) { return m_desktop->systemd.steer("ScopeProperty", {scope, key}); };
        QCOMPARE(setting("PartOf").toStringList(), QStringList{"graphical-session.target"});
        QVERIFY(setting("After").toStringList().contains("graphical-session.target"));
        QCOMPARE(setting("TimeoutStopUSec").toULongLong(), 35'000'000ULL);
        QVERIFY(m_desktop->systemd.steer("StopScope", {scope}).toBool());
        QTRY_COMPARE_WITH_TIMEOUT(m_endings, QStringList{"logout 34000"}, desktopPatienceMs);
        QTRY_COMPARE_WITH_TIMEOUT(m_settled, 1, desktopPatienceMs);
    }

    void aFailedJobLeavesTheScopeOff() {
        QVERIFY(m_desktop->systemd.start());
        m_desktop->systemd.steer("HoldJobs");
        watch(true);
        QTRY_COMPARE_WITH_TIMEOUT(m_desktop->scopes().size(), 1, desktopPatienceMs);
        m_desktop->systemd.steer("FinishJobs", {"failed"});
        QVERIFY(staysOffBecause("systemd-scope", "\"failed\""));
    }

    void childrenThatCannotBeMovedAreOwnedUpTo() {
        QVERIFY(m_desktop->systemd.start());
        m_desktop->systemd.refuse("AttachProcessesToUnit", "ssau");
        watch(true); // The buses and the stand-in are our children.
        QVERIFY(staysOffBecause("systemd-scope", "Some processes are outside"));
    }

    void onlyAServicesMainProcessStaysInIt_data() {
        QTest::addColumn<bool>("main");
        QTest::addColumn<QString>("killMode");
        QTest::addColumn<bool>("active");
        QTest::addColumn<QString>("words");
        QTest::newRow("mixed") << true << "mixed" << true << "only its main process";
        QTest::newRow("all at once") << true << "control-group" << false << "KillMode=mixed";
        QTest::newRow("a child") << false << "control-group" << true << ".scope";
    }

    void onlyAServicesMainProcessStaysInIt() {
        QFETCH(bool, main);
        QFETCH(QString, killMode);
        QFETCH(bool, active);
        QFETCH(QString, words);
        QVERIFY(m_desktop->systemd.start());
        m_desktop->systemd.steer("AddService", {"shop.service", main ? ownPid() : 1U, killMode, 90U, QStringList()});
        m_desktop->systemd.steer("Move", {ownPid(), "shop.service"});
        watch(true);
        QTRY_VERIFY_WITH_TIMEOUT(protection("systemd-scope").detail.contains(words), desktopPatienceMs);
        QCOMPARE(protection("systemd-scope").active, active);
        QCOMPARE(m_desktop->unitOf(ownPid()) == "shop.service", main);
    }

    void aScopeIsTakenOverOnlyFromADeadController_data() {
        QTest::addColumn<bool>("dead");
        QTest::newRow("dead") << true;
        QTest::newRow("alive") << false;
    }

    void aScopeIsTakenOverOnlyFromADeadController() {
        QFETCH(bool, dead);
        QVERIFY(m_desktop->systemd.start());
        watch(true);
        QVERIFY(becomesActive("systemd-scope"));
        const QString first = m_desktop->unitOf(ownPid());

        // Our parent stands for a predecessor's keeper: in the scope, but no descendant. Only a table changes.
        const auto resident = static_cast<uint>(::getppid());
        m_desktop->systemd.call("AttachProcessesToUnit", {first, "", QVariant::fromValue(QList<uint>{resident})});

        std::unique_ptr<SessionWatcher> predecessor = std::move(m_watcher);
        if (dead) {
            predecessor.reset();
            QTRY_VERIFY_WITH_TIMEOUT(!m_desktop->systemd.steer("StopScope", {first}).toBool(), desktopPatienceMs);
        }
        watch(true);
        QVERIFY(becomesActive("systemd-scope"));
        const QString second = m_desktop->unitOf(ownPid());
        QVERIFY(second != first);
        QCOMPARE(m_desktop->unitOf(resident), dead ? second : first);
    }
};

LASTCALL_TEST(WatcherTest, "watcher")

} // namespace lastcall::test

#include "watcher_test_linux.moc"
