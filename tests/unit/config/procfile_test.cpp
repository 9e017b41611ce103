#include "core/config/import/procfile.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test::procfile {

using namespace config;
using namespace std::chrono_literals;

class ProcfileTest : public QObject {
    Q_OBJECT

private slots:
    void eachEntryGetsAPortAndEndsTheStack() {
        const Stack stack = Project().stack("# comment\nweb:serve  --all # x\n\nmail-2:  send\n", "Procfile.dev");
        QCOMPARE(serviceOf(stack, "web").command.shell, "serve  --all # x");
        QCOMPARE(serviceOf(stack, "web").env, (Variables{{"PORT", "5000"}, {"PS", "web.1"}}));
        QCOMPARE(serviceOf(stack, "mail-2").env, (Variables{{"PORT", "5100"}, {"PS", "mail-2.1"}}));
        QCOMPARE(serviceOf(stack, "web").endsStack, When::Always);
    }

    void theFirstPortComesFromTheOptionsThenDotEnvThenTheEnvironment() {
        Project project;
        const auto port = [&] { return serviceOf(project.stack("web: x", "Procfile"), "web").env.value("PORT"); };
        project.environment = {{"PORT", "6000"}};
        QCOMPARE(port(), "6000");
        project.write(".env", "PORT=7000");
        QCOMPARE(port(), "7000");
        project.write(".foreman", "port: 8000");
        QCOMPARE(port(), "8000");
    }

    void theFormationGivesReplicasAndLeavesTheRestIdle() {
        const Project project;
        project.write(".foreman", "formation: web=2, mail=1\ntimeout: 45");
        const Stack stack = project.stack("clock: a\nweb: b\nmail: c", "Procfile");
        QVERIFY(!serviceOf(stack, "clock").autostart);
        QCOMPARE(serviceOf(stack, "web.2").env, (Variables{{"PORT", "5101"}, {"PS", "web.2"}}));
        QCOMPARE(serviceOf(stack, "mail").env.value("PORT"), "5200");
        QCOMPARE(serviceOf(stack, "mail").stop.timeout, 45s);
        QCOMPARE(stack.shutdownTimeout, 50s);
    }

    void theOptionsNameTheFiles() {
        const Project project;
        project.write("Procfile", "unused: x");
        project.write("Procfile.dev", "web: x");
        project.write(".env", "UNUSED=1");
        project.write("a.env", "A=1\nB=1");
        project.write("b.env", "B=2");
        const Stack stack = project.stack("procfile: Procfile.dev\nenv: a.env,b.env\nroot: app", ".foreman");
        QCOMPARE(stack.env, (Variables{{"A", "1"}, {"B", "2"}}));
        QCOMPARE(serviceOf(stack, "web").cwd, project.path("app"));
        QCOMPARE(findStackFile(project.folder()), project.path("Procfile.dev"));
    }

    void whatIsSkippedIsReportedByLine() {
        const Project project;
        project.write(".foreman", "color: true\nformation: all=1,wbe=2");
        const Loaded loaded = project.load(" a: x\nb : x\nc.d: x\ne:\nweb: x", "Procfile");
        QCOMPARE(placesOf(loaded.warnings),
                 (QStringList{".foreman:1", ".foreman:2", "Procfile:1", "Procfile:2", "Procfile:3", "Procfile:4"}));
        QCOMPARE(serviceOf(loaded.stack.value_or(Stack()), "web").env.value("PORT"), "5000");
    }

    void refusesARepeatedNameAndAnEmptyFile() {
        VERIFY_CONTAINS(said(Project().load("web: a\nweb: b", "Procfile").errors), "Procfile:2: duplicate name 'web'");
        VERIFY_CONTAINS(said(Project().load("# web: a", "Procfile").errors), "no entry");
    }

    void variablesAreRespelledForCmd() { QCOMPARE(withCmdVariables("x -p $PORT ${PS}y 5$"), "x -p %PORT% %PS%y 5$"); }
};

LASTCALL_TEST(ProcfileTest, "procfile")

} // namespace lastcall::test::procfile

#include "procfile_test.moc"
