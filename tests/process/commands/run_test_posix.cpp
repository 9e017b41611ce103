#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QFileInfo>
#include <QTest>

#include <csignal>

namespace lastcall::test {

class RunTest : public QObject {
    Q_OBJECT

    /// Less those that belong to one run of a service, and the one that only serves its log.
    static QByteArrayList variablesIn(const QByteArray &output) {
        QByteArrayList lines = output.split('\n');
        lines.removeIf([](const QByteArray &line) {
            return line.startsWith("LASTCALL_RUN=") || line.startsWith("NOTIFY_SOCKET=") ||
                   line.startsWith("PYTHONUNBUFFERED=");
        });
        std::ranges::sort(lines);
        return lines;
    }

private slots:
    void aCommandGetsJustWhatTheServiceGets() {
        ScratchStack stack(
            "env: {B: stack, C: stack}\n"
            "services: {web: {command: [env], cwd: sub, replicas: 2, env: {C: 'öwn $$ =', LISTEN_PID: 1}}}\n");
        stack.write("sub/file");
        stack.write(".env", "D=file\n");
        for (const char *name : {"A", "B", "C", "LISTEN_FDS", "LASTCALL_TRIGGER", "LASTCALL_SERVICE"})
            stack.environment().insert(name, "inherited");
        QCOMPARE(stack.run({"up"}).status, 0);
        for (const char *name : {"web.1", "web.2"})
            QCOMPARE(variablesIn(stack.run({"run", name, "--", "env"}).out),
                     variablesIn(stack.run({"logs", "--raw", name}).out));
        QCOMPARE(stack.run({"run", "web", "--", "printenv", "LASTCALL_SERVICE"}).out, "web.1\n");
        QCOMPARE(stack.run({"run", "web", "--", "ls"}).out, "file\n");
    }

    void withNoServiceItGetsTheStacksVariablesAndStaysInTheCallersFolder() {
        ScratchStack stack("env: {A: stack}\nservices: {web: {command: x, env: {B: own}}}\n");
        stack.write("sub/file");
        const QString script =
            R"(cd sub; echo typed | "$0" run -- sh -c 'cat; ls; echo $A $B ${LASTCALL_FILE##*/} "$@"' sh --help -- -f)";
        QCOMPARE(stack.run("sh", {"-c", script, productProgram("lastcall")}).out,
                 "typed\nfile\nstack lastcall.yaml --help -- -f\n");
    }

    void theProgramIsFoundOnTheServicesPath() {
        ScratchStack stack("services: {web: {command: x, cwd: sub, env: {PATH: 'bin:/bin'}}}\n");
        stack.write("sub/bin/tell", "exit 7");
        QCOMPARE(stack.run({"run", "web", "--", "tell"}).status, 126);
        QFile::setPermissions(stack.path("sub/bin/tell"), QFile::ReadOwner | QFile::ExeOwner);
        QCOMPARE(stack.run({"run", "web", "--", "tell"}).status, 7);
        const CliResult missing = stack.run({"run", "web", "--", "told"});
        QCOMPARE(missing.status, 127);
        QCOMPARE(missing.error, "lastcall: cannot find the program 'told' in PATH bin:/bin\n");
    }

    void signalsReachTheCommandAndEndItAsUsual() {
        ScratchStack stack("services: {web: x}");
        QProcess &process =
            stack.launch({"run", "--", "sh", "-c", "trap 'exit 9' TERM; touch up; while :; do sleep 0.05; done"});
        QVERIFY(eventually([&] { return QFileInfo::exists(stack.path("up")); }));
        process.terminate();
        QCOMPARE(ScratchStack::exitStatusOf(process), 9);
        QCOMPARE(stack.run({"run", "--", "sh", "-c", "kill -PIPE $$"}).status, 128 + SIGPIPE);
    }

    void aWrongCallIsExplained_data() {
        QTest::addColumn<QString>("call");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("message");
        QTest::newRow("no dashes") << "run web ls" << 2 << "then -- and a command";
        QTest::newRow("no command") << "run web --" << 2 << "then -- and a command";
        QTest::newRow("unknown") << "run wbe -- ls" << 2 << "no service named 'wbe'";
        QTest::newRow("no file") << "run -f none.yaml -- ls" << 2 << "none.yaml";
        QTest::newRow("no folder") << "run web -- ls" << 126 << "cannot enter the folder";
    }

    void aWrongCallIsExplained() {
        QFETCH(const QString, call);
        QFETCH(const QString, message);
        ScratchStack stack("services: {web: {command: x, cwd: gone}}");
        const CliResult result = stack.run(call.split(' '));
        QTEST(result.status, "status");
        QVERIFY2(result.text().contains(message), result.error);
    }
};

LASTCALL_TEST(RunTest, "run")

} // namespace lastcall::test

#include "run_test_posix.moc"
