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

    void dollarSignsInDotEnvStayAsForemanHasThem() {
        const Project project;
        project.write(".env", "A=top$$secret\nB=\"top$$secret\"\nC=pa$word${NONE}${\nD='$$'\n");
        const Loaded loaded = project.load("web: x", "Procfile");
        QCOMPARE(said(loaded.errors + loaded.warnings), "");
        QCOMPARE(loaded.stack.value_or(Stack()).env,
                 (Variables{{"A", "top$$secret"}, {"B", "top$$secret"}, {"C", "pa$word${NONE}${"}, {"D", "$$"}}));
    }

    void linesThatForemanReadsOtherwiseShareOneWarning() {
        const Project project;
        project.write(".env", "A=1\nexport B=2\nC=3 # three\nD=$A\n");
        const Loaded loaded = project.load("web: x", "Procfile");
        QCOMPARE(placesOf(loaded.warnings), QStringList{".env:2"});
        VERIFY_CONTAINS(said(loaded.warnings), "likewise lines 3, 4");
        QCOMPARE(loaded.stack.value_or(Stack()).env, (Variables{{"A", "1"}, {"B", "2"}, {"C", "3"}, {"D", "1"}}));
    }

    void whatWasPastedIntoACommandIsNamed() {
        const auto warningsOn = [](const QString &line) {
            return said(Project().load("web: " + line.toUtf8(), "Procfile").warnings);
        };
        VERIFY_CONTAINS(warningsOn(QStringLiteral("serve\u00a0--all")), "a no-break space (U+00A0)");
        VERIFY_CONTAINS(warningsOn(QStringLiteral("serve \u2013all")), "a typographic dash (U+2013)");
        VERIFY_CONTAINS(warningsOn(QStringLiteral("serve \u201ca b\u201d")), "a typographic quote (U+201C)");
        VERIFY_CONTAINS(warningsOn("serve '--port=$PORT'"), "between single quotes");
        QCOMPARE(warningsOn(QStringLiteral("echo \"it\u2019s up \u2013 at last\"")), "");
    }

    void variablesAreRespelledForCmd() { QCOMPARE(withCmdVariables("x -p $PORT ${PS}y 5$"), "x -p %PORT% %PS%y 5$"); }
};

LASTCALL_TEST(ProcfileTest, "procfile")

} // namespace lastcall::test::procfile

#include "procfile_test.moc"
