#include "core/store/stack_paths.h"
#include "tests/gui/desk.h"
#include "ui/shell/single_instance.h"

#include <QJsonDocument>
#include <QLocalSocket>
#include <QSignalSpy>

namespace lastcall::test {

/// Records the activation token that is on offer to Qt when a window is shown.
class TokenWitness : public QObject {
public:
    QString token;

    bool eventFilter(QObject * /*watched*/, QEvent *event) override {
        if (event->type() == QEvent::Show)
            token = qEnvironmentVariable("XDG_ACTIVATION_TOKEN");
        return false;
    }
};

/// What reaches the running app from later launches, and from Qt.
class LaunchTest : public QObject {
    Q_OBJECT

private slots:
    void aSecondLaunchHandsOverItsActivationToken() {
        Desk desk;
        ui::SingleInstance first;
        QVERIFY(!first.claimOrHandOver({}));
        std::optional<QString> token;
        connect(&first, &ui::SingleInstance::requested, this,
                [&](const ui::SingleInstance::Request &request) { token = request.activationToken; });
        desk.environment().insert("QT_QPA_PLATFORM", "offscreen");
        desk.environment().insert("XDG_ACTIVATION_TOKEN", "from-the-launcher");
        const QProcess &second = desk.spawn(productProgram("lastcall-tray"), {}, "second.out");
        QVERIFY(eventually([&] { return token && second.state() == QProcess::NotRunning; }));
        QCOMPARE(second.exitCode(), 0);
        QCOMPARE(*token, "from-the-launcher");

        TokenWitness witness;
        desk.window().hide();
        desk.window().installEventFilter(&witness);
        desk.window().present(*token);
        QCOMPARE(witness.token, "from-the-launcher");
        QVERIFY(!qEnvironmentVariableIsSet("XDG_ACTIVATION_TOKEN"));
    }

    void theAppRunsWithoutAnXServer() {
        ScratchStack stack("services: {web: <web>}");
        stack.environment().insert("QT_QPA_PLATFORM", "offscreen");
        stack.environment().insert("SHELL", "/bin/sh");
        QProcess &app = stack.spawn(productProgram("lastcall-tray"), {stack.file()}, "app.out");
        QVERIFY(stack.sees("web up"));
        QCOMPARE(stack.exitStatusOf(stack.spawn(productProgram("lastcall-tray"), {"--quit"}, "quit.out")), 0);
        QCOMPARE(stack.exitStatusOf(app), 0);
    }

    void aLaunchOfAnOlderVersionIsUnderstood() {
        const Desk desk;
        ui::SingleInstance first;
        QVERIFY(!first.claimOrHandOver({}));
        QStringList files;
        connect(&first, &ui::SingleInstance::requested, this,
                [&](const ui::SingleInstance::Request &request) { files = request.files; });
        QLocalSocket older;
        older.connectToServer(store::socketAddress(store::runtimeRoot() + "/tray", "tray"));
        older.write("{\"files\":[\"/shop.yaml\"],\"quiet\":false,\"quit\":false,\"version\":1}\n");
        QVERIFY(eventually([&] { return older.canReadLine(); }));
        QVERIFY(QJsonDocument::fromJson(older.readLine())["ok"].toBool());
        QCOMPARE(files, QStringList{"/shop.yaml"});
    }

    void aQuitEventThatQtPostsItselfStopsNothing() {
        Desk desk("services: {web: <web>}");
        QVERIFY(desk.startAll({"web"}));
        QCoreApplication::postEvent(qApp, new QEvent(QEvent::Quit));
        QCoreApplication::sendPostedEvents(qApp, QEvent::Quit);
        QCoreApplication::processEvents();
        QVERIFY(!desk.app().workspace().isLeaving());
        QVERIFY(eventually([&] { return desk.service("web")["state"] == "running"; }));
    }

    void aClickOnTheDockShowsTheWindowButMereActivationDoesNot() {
        Desk desk("services: {web: <web>}");
        QWidget &window = desk.front();
        window.hide();
        emit qApp->applicationStateChanged(Qt::ApplicationInactive);
        emit qApp->applicationStateChanged(Qt::ApplicationActive);
        QVERIFY(!window.isVisible());
        emit qApp->applicationStateChanged(Qt::ApplicationActive);
        QVERIFY(window.isVisible());
    }

    void aRequestToQuitWithNoSessionManagerIsNoLogout() {
        Desk desk("services: {web: <web>}");
        QVERIFY(desk.startAll({"web"}));
        const QSignalSpy finished(&desk.app(), &ui::TrayApp::finished);
        QEvent request(QEvent::Quit);
        QSpontaneKeyEvent::setSpontaneous(&request);
        qApp->notify(qApp, &request);
        QVERIFY(eventually([&] { return !finished.isEmpty(); }));
        QCOMPARE(desk.report()["trigger"].toString(), "quit");
    }
};

LASTCALL_TEST(LaunchTest, "launch")

} // namespace lastcall::test

#include "launch_test_linux.moc"
