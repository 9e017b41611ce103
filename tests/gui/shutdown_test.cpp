#include "core/store/report_archive.h"
#include "tests/gui/desk.h"
#include "tests/support/test_processes.h"
#include "ui/model/limit_wording.h"
#include "ui/model/shutdown_analysis.h"

#include <QPushButton>
#include <QSignalSpy>

namespace lastcall::test {

class ShutdownTest : public QObject {
    Q_OBJECT

    static QString heldStack() {
        return "shutdown_timeout: 20m\nservices:\n  db: <db>\n"
               "  web: {command: <web hold=go bye=closing_carts>, depends_on: [db], stop: {timeout: 5m}}\n"
               "hooks:\n  sweep: {command: <sweep run=1>, stage: cleanup}\n  leave: <leave run=1>\n";
    }

    static store::Report slowReport() {
        const auto step = [](const QString &name, Stage stage, int start, int length, const QStringList &waitsFor) {
            return store::StepReport{.name = name,
                                     .kind = name == "mail" ? hooks::StepKind::Service : hooks::StepKind::Hook,
                                     .stage = stage,
                                     .waitsFor = waitsFor,
                                     .state = hooks::StepState::Ended,
                                     .outcome = name == "mail" ? Outcome::TimedOut : Outcome::Done,
                                     .start = store::Duration(start),
                                     .duration = store::Duration(length),
                                     .cut = name == "mail" ? hooks::Cut::Timeout : hooks::Cut::None,
                                     .timeout = store::Duration(name == "mail" ? length : 0)};
        };
        return {.trigger = "logout",
                .duration = store::Duration(8000),
                .finished = true,
                .steps = {step("leave", Stage::Drain, 0, 1000, {}), step("mail", Stage::Stop, 1000, 5000, {}),
                          step("web", Stage::Stop, 1000, 2000, {}), step("dump", Stage::Stop, 3000, 4000, {"web"}),
                          step("db", Stage::Stop, 7000, 1000, {"mail", "dump"})}};
    }

private slots:
    void atRestThePlanIsListedByStageInRunningOrder() {
        Desk desk(heldStack());
        QVERIFY(desk.showTab("Hooks"));
        QVERIFY(desk.rowReads("Shutdown plan", "db", "|web||10 s||Service|lastcall.yaml|"));
        QCOMPARE(desk.keys("Shutdown plan"), QStringList({"Drain", "leave", "Stop", "web", "db", "Clean up", "sweep"}));
        QVERIFY(desk.rowReads("Triggers", "Quit and signals", "Not armed"));

        QVERIFY(desk.startAll({"web"}));
        QCOMPARE(desk.run({"hooks", "add", "late", "--", "x"}).status, 0);
        QVERIFY(desk.rowReads("Shutdown plan", "late", "added at run time"));
        QVERIFY(desk.rowReads("Triggers", "Loss of this app", "killed"));
        QVERIFY(desk.select("Shutdown plan", "late"));
        QVERIFY(desk.click("Remove the hook"));
        QVERIFY(desk.click("Remove"));
        QVERIFY(eventually([&] { return desk.keys("Shutdown plan").size() == 7; }));
    }

    void thePlanShowsWhatTheDeadlineLeavesOfATimeout() {
        Desk desk("shutdown_timeout: 20250ms\nservices: {db: {command: <db>, stop: {timeout: 2m}}}");
        QVERIFY(desk.showTab("Hooks"));
        QVERIFY(desk.rowReads("Shutdown plan", "db", "|120 s|20 s at most|"));

        const control::Snapshot tight{.shutdownTimeout = std::chrono::seconds(30),
                                      .sessionLimit = session::SystemLimit{std::chrono::seconds(4), "logind"}};
        QCOMPARE(ui::LimitWording::deadlines(tight), "over within 30 s, or 4 s at logout");
        QVERIFY(ui::LimitWording::verdict(slowReport(), tight).contains("not fit in the 4 s that logind allows"));
    }

    void aShutdownFromElsewhereShowsLiveAndLeavesItsOutcomes() {
        Desk desk(heldStack());
        QVERIFY(desk.up({"web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        desk.launch({"down"}, "down.out");
        QVERIFY(desk.reads("Waiting for web: closing carts"));
        QVERIFY(desk.rowReads("Shutdown steps", "leave", "Done"));
        QVERIFY(desk.rowReads("Shutdown steps", "web", " s left"));
        QVERIFY(desk.rowReads("Shutdown steps", "db", "After web|Waiting"));
        QVERIFY(desk.reads("1 of 4 steps ended"));
        QCOMPARE(desk.app().workspace().health(), ui::Health::ShuttingDown);
        const QString before = desk.labels();
        QVERIFY(eventually([&] { return desk.labels() != before; }));

        desk.write("go");
        QVERIFY(desk.reads("Shut down cleanly"));
        QVERIFY(desk.click("Back to the plan"));
        QVERIFY(desk.rowReads("Shutdown plan", "web", "|Done|"));
    }

    void skippingAStepLetsTheRestGoOn() {
        Desk desk(heldStack());
        QVERIFY(desk.startAll({"db", "web"}));
        QVERIFY(desk.click("Stop all"));
        QVERIFY(desk.reads("Waiting for web"));
        QVERIFY(desk.click("Skip this step"));
        QVERIFY(desk.reads("1 of 4 steps not done"));
        QVERIFY(desk.rowReads("Shutdown steps", "web", "Skipped"));
        QCOMPARE(desk.events({"done"}), QStringList({"leave done", "db done", "sweep done"}));
    }

    void forceQuitKillsWhatRemains() {
        Desk desk(heldStack());
        QVERIFY(desk.startAll({"db", "web"}));
        QVERIFY(desk.click("Stop all"));
        QVERIFY(desk.reads("Waiting for web"));
        QVERIFY(desk.click("Force quit"));
        QVERIFY(desk.rowReads("Shutdown steps", "web", "Killed"));
        QVERIFY(desk.becomesEmpty());
        QCOMPARE(desk.events({"done"}), QStringList{"leave done"});
    }

    void theViewFollowsAnEngineThatTakesOver() {
        Desk desk(heldStack());
        QVERIFY(desk.startAll({"db", "web"}));
        killOutright(os::identify(desk.stack().snapshot().pid));
        QVERIFY(desk.reads("Waiting for web"));
        QVERIFY(desk.reads("Engine died"));
        desk.write("go");
        QVERIFY(desk.reads("Shut down cleanly"));
    }

    void theViewShowsTheResultOfAnEngineThatCameAndWentUnseen() {
        Desk desk(heldStack());
        QVERIFY(desk.startAll({"db", "web"}));
        QVERIFY(desk.click("Stop all"));
        QVERIFY(desk.reads("Waiting for web"));
        killOutright(os::identify(desk.stack().snapshot().pid));
        desk.write("go");
        // The window's event loop stands still meanwhile.
        QVERIFY(desk.launch({"down"}, "down.out").waitForFinished(60'000));
        QVERIFY(desk.reads("Shut down cleanly"));
    }

    void quitShowsProgressAndWaitsForIt() {
        Desk desk(heldStack());
        const QSignalSpy finished(&desk.app(), &ui::TrayApp::finished);
        QVERIFY(desk.startAll({"db", "web"}));
        desk.window().hide();
        desk.app().quit();
        QVERIFY(desk.reads("Waiting for web"));
        QVERIFY(finished.isEmpty());
        desk.write("go");
        QVERIFY(eventually([&] { return !finished.isEmpty(); }));
        QVERIFY(finished.first().first().toBool());
        QCOMPARE(desk.report()["trigger"].toString(), "quit");
        QCOMPARE(desk.events({"done"}), QStringList({"leave done", "web done", "db done", "sweep done"}));
    }

    void quitDuringALaunchStartsNothing() {
        Desk desk("services: {web: <web>}");
        const QSignalSpy finished(&desk.app(), &ui::TrayApp::finished);
        desk.stack().start();
        desk.app().quit();
        QVERIFY(eventually([&] { return !finished.isEmpty(); }));
        QVERIFY(desk.becomesEmpty());
        QVERIFY(desk.events().isEmpty());
    }

    void noDialogHoldsUpTheEndOfTheSession() {
        Desk desk("shutdown_timeout: 20m\nservices: {web: <web>}");
        QVERIFY(desk.up({"web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        QVERIFY(desk.click("Add a service to this stack"));
        QVERIFY(desk.seesDialog());
        desk.app().endSession(std::chrono::seconds(40));
        QCOMPARE(desk.events({"done"}), QStringList{"web done"});
        QCOMPARE(&desk.front(), &desk.window());
        QCOMPARE(desk.stack().shutdown()->trigger, "logout");
        QVERIFY(desk.stack().shutdown()->deadline <= std::chrono::seconds(40));
    }

    void aCheckOfTheFileDoesNotLoseTheFinalReport() {
        Desk desk("services: {web: <web>}");
        QVERIFY(desk.up({"web"}));
        control::StackClient client(desk.file());
        client.connectToEngine();
        QVERIFY(eventually([&] { return client.isConnected(); }));
        // No event is handled meanwhile, so the whole shutdown is still unread when the check is asked for.
        client.down({});
        QVERIFY(desk.engine().waitForFinished(120'000));
        client.checkFile();
        QVERIFY(eventually([&] { return !client.isConnected(); }));
        QVERIFY(client.snapshot().shutdown && client.snapshot().shutdown->finished);
    }

    void theCriticalPathIsWhatWasWaitedFor() {
        QCOMPARE(ui::criticalPath(slowReport()), QList<qsizetype>({0, 2, 3, 4}));
        QCOMPARE(ui::slowestCriticalStep(slowReport())->name, "dump");
        QVERIFY(ui::criticalPath({}).isEmpty());
    }

    void historyDrawsEachStepOnOneAxisAndNamesTheOneToBlame() {
        Desk desk("shutdown_timeout: 6s\nservices: {web: <web>}");
        QVERIFY(desk.showTab("History"));
        QVERIFY(desk.reads("No shutdown yet"));
        QVERIFY(!store::saveReport(desk.stack().paths(), slowReport()));
        desk.relaunch();
        QVERIFY(desk.showTab("History"));
        QVERIFY(desk.reads("does not fit in the deadline of 6 s. The step to blame is “dump”"));
        QVERIFY(desk.reads("The dashed line marks the deadline of 6 s"));
        QVERIFY(desk.reads("“mail” used up its timeout of 5 s. Raise stop.timeout"));
        QVERIFY(desk.rowReads("Timeline", "mail", "mail|Timed out|"));
        QVERIFY(desk.rowReads("Timeline", "dump", "critical path"));
        QCOMPARE(desk.table("Timeline")->rows().rows().at(3).cells.at(1).bar, ui::Bar({3.0 / 8, 7.0 / 8}));
        QCOMPARE(desk.keys("Past shutdowns").size(), 1);
    }

    void aRehearsalAsksStopsForRealAndStartsWhatWasUp() {
        Desk desk("services: {web: <web linger=50>, spare: {command: <spare>, autostart: false}}\n"
                  "hooks: {leave: <leave run=1>}");
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        QVERIFY(desk.showTab("History"));
        QVERIFY(desk.click("Rehearse shutdown…"));
        QVERIFY(desk.click("Cancel"));
        QVERIFY(desk.seesNoDialog());
        QVERIFY(!desk.stack().shutdown());
        QVERIFY(desk.click("Rehearse shutdown…"));
        QVERIFY(desk.click("Rehearse"));
        QVERIFY(desk.sees("web up", 2));
        QCOMPARE(desk.events({"up", "done"}), QStringList({"web up", "leave up", "leave done", "web done", "web up"}));
        QCOMPARE(desk.detailOf("leave up"), "rehearsal");
        QVERIFY(desk.rowReads("Timeline", "web", "Done"));
        QVERIFY(desk.reads("fits in the deadline of 30 s"));
    }
};

LASTCALL_TEST(ShutdownTest, "shutdown")

} // namespace lastcall::test

#include "shutdown_test.moc"
