#include "tests/gui/desk.h"
#include "ui/model/service_wording.h"
#include "ui/services/usage_sampler.h"
#include "ui/tray/bell.h"
#include "ui/tray/crash_notices.h"
#include "ui/tray/tray_menu.h"

#include <QDesktopServices>
#include <QLabel>
#include <QPushButton>
#include <QSignalSpy>
#include <QTextDocument>

namespace lastcall::test {

class ServicesTest : public QObject {
    Q_OBJECT

public:
    Q_INVOKABLE void browse(const QUrl &url) { m_browsed.append(url); }

private:
    QList<QUrl> m_browsed;

private slots:
    void theTableSaysWhatAServiceWaitsFor() {
        Desk desk("services:\n  setup: {command: <setup until=go>, task: true}\n"
                  "  web: {command: <web>, depends_on: [setup]}");
        QVERIFY(desk.startAll({"setup"}));
        QVERIFY(desk.rowReads("Services", "web", "Waiting for setup"));
        QCOMPARE(desk.app().workspace().health(), ui::Health::Starting);
        desk.write("go");
        QVERIFY(desk.sees("web up"));
        QVERIFY(desk.rowReads("Services", "web", "|PID " + QString::number(desk.pidOf("web up")) + '|'));
        QVERIFY(desk.rowReads("Services", "setup", "Finished"));
        QVERIFY(desk.reads("1 of 1 running"));
        QCOMPARE(desk.app().workspace().health(), ui::Health::Running);
    }

    void theButtonsOfARowActOnItsServiceAndStayInPlace() {
        Desk desk("services: {db: <db>, web: <web>}");
        QVERIFY(desk.select("Services", "web"));
        const ui::RowView *table = desk.table("Services");
        QVERIFY(!table->rows().rows().at(1).canPress(1));
        const QRect place = table->controlBox(1, 2);
        const auto showsRun = [&](int run) {
            return desk.sees("web up", run) &&
                   desk.rowReads("Services", "web", "|PID " + QString::number(desk.pidOf("web up")));
        };
        QVERIFY(desk.click("Start"));
        QVERIFY(showsRun(1));
        QVERIFY(desk.click("Restart"));
        QVERIFY(showsRun(2));
        QCOMPARE(table->controlBox(1, 2), place);
        QVERIFY(desk.click("Force quit"));
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));
        QVERIFY(desk.click("Start"));
        QVERIFY(showsRun(3));
        QVERIFY(desk.click("Stop"));
        QVERIFY(desk.sees("web done", 2));
        QCOMPARE(desk.events({"signal"}), QStringList({"web signal", "web signal"}));
        QVERIFY(!desk.events().contains("db up"));
    }

    void usageCoversTheWholeTreeAndIsNotSampledWhileHidden() {
        Desk desk("services: {one: <one>, two: <two detach=linger=1>}");
        QVERIFY(desk.startAll({"one", "two", "two.detached"}));
        QVERIFY(desk.rowReads("Services", "two", " MB|"));
        QVERIFY(desk.rowReads("Services", "two", " %|"));
        const auto *sampler = desk.window().findChild<ui::UsageSampler *>();
        const auto memoryOf = [&](int index) {
            return sampler->usageUnder(desk.stack().snapshot().services.at(index).keeperPid)->residentBytes;
        };
        QVERIFY(eventually([&] { return memoryOf(1) > memoryOf(0) * 3 / 2; }));
        desk.window().hide();
        QVERIFY(!sampler->isActive());
        desk.window().show();
        QVERIFY(sampler->isActive());
        QVERIFY(desk.showTab("History"));
        QVERIFY(!sampler->isActive());
    }

    void aCrashShowsItsExitKeepsItsLogAndIsToldOnce() {
        Desk desk("services: {web: <web until=crash status=3 say=last_words>}");
        const QSignalSpy notices(new ui::CrashNotices(desk.stack()), &ui::CrashNotices::notice);
        QVERIFY(desk.startAll({"web"}));
        desk.write("crash");
        QVERIFY(desk.rowReads("Services", "web", "|Last exit: status 3|"));
        QCOMPARE(desk.app().workspace().health(), ui::Health::Trouble);
        QVERIFY(eventually([&] { return desk.log().contains("last words"); }));
        QCOMPARE(notices.size(), 1);
        QVERIFY(notices.first().at(1).toString().contains("“web” failed"));
    }

    void aCrashLoopGivesOneNotice() {
        Desk desk("services: {web: {command: <web run=1 status=1>, restart: {delay: 10ms, limit: 3}}}");
        const QSignalSpy notices(new ui::CrashNotices(desk.stack()), &ui::CrashNotices::notice);
        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.rowReads("Services", "web", "Gave up after 3 restarts in a row: exited with status 1"));
        QCOMPARE(notices.size(), 1);
        QVERIFY(notices.first().at(1).toString().startsWith("Gave up on “web”"));
    }

    void aCrashThatIsMendedByARestartIsToldToo() {
        Desk desk("services: {web: {command: <web until=crash status=1>, restart: {delay: 10m}}}");
        const QSignalSpy notices(new ui::CrashNotices(desk.stack()), &ui::CrashNotices::notice);
        QVERIFY(desk.startAll({"web"}));
        desk.write("crash");
        QVERIFY(eventually([&] { return notices.size() == 1; }));
        QVERIFY(notices.first().at(1).toString().startsWith("“web” crashed"));
    }

    void aStatusIsWordedFromItsFactsOrElseFromAnOlderEnginesPhrases() {
        using namespace std::chrono_literals;
        using ui::ServiceWording;
        using Kind = control::Reason::Kind;
        control::ServiceStatus service{.state = control::ServiceState::Failed,
                                       .detail = "exited with status 3 before it was ready",
                                       .lastExit = "exited with status 3"};
        QCOMPARE(ServiceWording::stateInFull(service), "Failed: exited with status 3 before it was ready");
        QCOMPARE(ServiceWording::shortEnding(service), "exited with status 3");
        service.state = control::ServiceState::BackingOff;
        service.detail = "exited with status 3; restarting in 2s";
        QCOMPARE(ServiceWording::stateInFull(service), "Exited with status 3; restarting in 2s");

        service.reason = {.kind = Kind::Ended, .restartIn = 4s};
        service.ending = {control::Ending::Kind::Code, 127, "sh: npm: not found", "/bin"};
        QCOMPARE(ServiceWording::stateInFull(service),
                 "Restarting in 4 s: exited with status 127 (sh: npm: not found; PATH is /bin)");
        QCOMPARE(ServiceWording::shortEnding(service), "status 127");
        service.state = control::ServiceState::Failed;
        service.reason = {Kind::NotReady, config::Probe::Kind::Tcp, "5432", "Connection refused", 60s};
        QCOMPARE(ServiceWording::stateInFull(service),
                 "Failed: not ready after 60 s of waiting for port 5432 (Connection refused)");
        service.ending = {control::Ending::Kind::Signal, 15};
        QCOMPARE(ServiceWording::ending(service), "was ended by SIGTERM");
    }

    void aRefusedRequestIsShown() {
        Desk desk("services: {web: {command: <web hold=go>, stop: {timeout: 5m}}}\nshutdown_timeout: 10m");
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.click("Stop all"));
        QVERIFY(desk.sees("web signal"));
        desk.stack().restart("web");
        QVERIFY(desk.reads("Shutdown in progress"));
        desk.stack().start({"web"});
        QVERIFY(desk.stack().message().ok());
        QVERIFY(eventually([&] { return !desk.stack().message().ok(); }));
        desk.write("go");
        QVERIFY(eventually([&] { return !desk.stack().isActive(); }));
        QCOMPARE(desk.stack().message().message, "");
    }

    void aStartThatFailsOrIsOverruledGetsNoBanner() {
        Desk desk("services:\n  web: <web>\n"
                  "  bad: {command: <bad run=1 status=3>, ready: {log: never}, autostart: false}\n"
                  "  slow: {command: <slow>, ready: {log: never}, autostart: false}\n");
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        bool complained = false;
        connect(&desk.stack(), &ui::OpenStack::changed, &desk.stack(),
                [&] { complained = complained || !desk.stack().message().ok(); });
        desk.stack().start({"bad"});
        QVERIFY(desk.rowReads("Services", "bad", "|Last exit: status 3|"));
        desk.stack().start({"slow"});
        QVERIFY(desk.sees("slow up"));
        desk.stack().stop("slow");
        QVERIFY(desk.rowReads("Services", "slow", "Stopped"));
        QVERIFY(!complained);
    }

    void anEngineThatCannotStartIsTrouble() {
        Desk desk("services: {web: <web>}");
        qputenv("LASTCALL_ENGINE", desk.path("no-such-engine").toLocal8Bit());
        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.reads("no-such-engine"));
        QCOMPARE(desk.app().workspace().health(), ui::Health::Trouble);
        QVERIFY(desk.click("Dismiss"));
        QCOMPARE(desk.app().workspace().health(), ui::Health::Idle);
    }

    void theMenuFollowsAndDrivesEachService() {
        Desk desk("name: shop\nservices: {db: <db>, web: <web>}");
        ui::TrayMenu menu(desk.app().workspace());
        QVERIFY(chooseEntry(menu, {"db — Stopped", "Start"}));
        QVERIFY(desk.sees("db up"));
        const QAction *entry = menuEntry(menu, {"web"});
        QVERIFY(chooseEntry(menu, {"Start all"}));
        QVERIFY(desk.sees("web up"));
        QVERIFY(chooseEntry(menu, {"web — Running", "Restart"}));
        QVERIFY(desk.sees("web up", 2));
        QCOMPARE(menuEntry(menu, {"web"}), entry);
        QVERIFY(chooseEntry(menu, {"Stop all"}));
        QVERIFY(desk.sees("db done"));
        QVERIFY(eventually([&] { return menuEntry(menu, {"shop — Stopped"}) != nullptr; }));
    }

    void aLongMenuIsSplitUp() {
        Desk desk("services: {w: {command: <w>, replicas: 45}}");
        ui::TrayMenu menu(desk.app().workspace());
        QVERIFY(eventually([&] { return menuEntry(menu, {"w.41 to w.45", "w.45", "Logs"}) != nullptr; }));
        QVERIFY(menu.actions().size() < 20);
    }

    void eachStateHasAShapeOfItsOwn() {
        QSet<QByteArray> shapes;
        for (const auto health : {ui::Health::Idle, ui::Health::Starting, ui::Health::Running, ui::Health::Trouble,
                                  ui::Health::ShuttingDown}) {
            const QImage image = ui::bellIcon(health).pixmap(22).toImage();
            QByteArray shape;
            for (int at = 0; at < image.width() * image.height(); ++at) {
                const QColor pixel = image.pixelColor(at % image.width(), at / image.width());
                shape += pixel.alpha() > 128 && pixel.lightness() < 220 ? '#' : ' ';
            }
            shapes.insert(shape);
        }
        QCOMPARE(shapes.size(), 5);
    }

    void theIdleBellStandsOutFromAnyPanel() {
        for (const int side : {16, 22, 32, 44}) {
            const QImage image = ui::bellIcon(ui::Health::Idle).pixmap(QSize(side, side), 1).toImage();
            for (const int panel : {0x00, 0x2d, 0x55, 0xc0, 0xe6, 0xff}) {
                int distinct = 0;
                for (int at = 0; at < side * side; ++at) {
                    const QColor pixel = image.pixelColor(at % side, at / side);
                    distinct += std::abs(qGray(pixel.rgb()) - panel) * pixel.alpha() / 255 > 120 ? 1 : 0;
                }
                QVERIFY2(distinct > side * side / 8, qPrintable(QString("%1 px on %2").arg(side).arg(panel)));
            }
        }
    }

    void namesStayText() {
        Desk desk;
        desk.write("lastcall.yaml", "name: '<b>R&D'\nservices: {'<i>a&b': {command: '<u>x'}}");
        desk.app().workspace().open(desk.file());
        QVERIFY(desk.rowReads("Services", "<i>a&b", "<i>a&b|"));
        QVERIFY(desk.select("Services", "<i>a&b"));
        QTextDocument tip;
        tip.setHtml(desk.table("Services")->rows().index(0, 0).data(Qt::ToolTipRole).toString());
        QVERIFY(tip.toPlainText().startsWith("<i>a&b"));
        ui::TrayMenu menu(desk.app().workspace());
        QVERIFY(menuEntry(menu, {"<i>a&&b"}));
        QVERIFY(desk.click("Remove the service"));
        QVERIFY(desk.reads("Remove “<i>a&b”?"));
        for (const QLabel *label : desk.window().findChildren<QLabel *>())
            QVERIFY(!label->text().contains('<') || label->textFormat() == Qt::PlainText);
    }

    void onlyWebAddressesOpen() {
        Desk desk("services:\n  web: {command: x, url: 'http://localhost:3000/a'}\n"
                  "  sly: {command: x, url: 'file://localhost/bin/sh'}");
        QDesktopServices::setUrlHandler("http", this, "browse");
        QVERIFY(desk.select("Services", "sly"));
        QVERIFY(!desk.find<QPushButton>("Open in browser")->isEnabled());
        QVERIFY(desk.select("Services", "web"));
        QVERIFY(desk.click("Open in browser"));
        QDesktopServices::unsetUrlHandler("http");
        QCOMPARE(m_browsed, QList{QUrl("http://localhost:3000/a")});
    }
};

LASTCALL_TEST(ServicesTest, "services")

} // namespace lastcall::test

#include "services_test.moc"
