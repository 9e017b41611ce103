#include "core/config/import/host.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test::supervisord {

using namespace config;
using namespace std::chrono_literals;

class SupervisordTest : public QObject {
    Q_OBJECT

    static QStringList followed(const Stack &stack, const QString &name) {
        QStringList names;
        for (const Dependency &dependency : serviceOf(stack, name).dependsOn)
            names.append(dependency.condition == Dependency::Condition::Order ? dependency.name : "not an order");
        return names;
    }

private slots:
    void translatesEverythingThatHasAnEquivalent() {
        const Project project;
        project.write(".env", "UNREAD=1");
        const Loaded loaded = project.load(sample("supervisord.conf"), "supervisord.conf");
        QCOMPARE(said(loaded.errors + loaded.warnings), "");
        const Stack stack = loaded.stack.value_or(Stack());
        QCOMPARE(stack.env, (Variables{{"MODE", "dev"}, {"SHARED", "a,b"}}));

        const Service db = serviceOf(stack, "db");
        QCOMPARE(db.command.arguments, (QStringList{"postgres", "-D", "my data", "a\\b", "c d", "$HOME", "100%"}));
        QCOMPARE(db.stop, (Stop{.signal = os::signalInt, .timeout = 60s, .timeoutWritten = true}));
        QCOMPARE(db.restart, (Restart{.when = When::Always, .delay = 1s, .hasMinUptime = true}));

        const Service worker = serviceOf(stack, "worker.2");
        QCOMPARE(worker.command.arguments, (QStringList{"work", "--id", "08", "--mode", "dev", "--queue", "crêpes"}));
        QCOMPARE(worker.cwd, project.path("jobs"));
        QCOMPARE(worker.env.value("SUPERVISOR_PROCESS_NAME"), "worker-8");
        QCOMPARE(worker.env.value("SUPERVISOR_GROUP_NAME"), "jobs");
        QCOMPARE(worker.stop.target, Stop::Target::Main);
        QCOMPARE(
            worker.restart,
            (Restart{.when = When::OnFailure, .delay = 1s, .hasMinUptime = true, .minUptime = 1s, .startRetries = 5}));
        QCOMPARE(worker.successCodes, QList{2});

        QCOMPARE(stack.groups, (QList<Group>{{"jobs", {"worker", "report"}}}));
        QVERIFY(!serviceOf(stack, "report").autostart);
        QCOMPARE(serviceOf(stack, "report").restart.when, When::Never);
    }

    void priorityBecomesOrderThatSkipsNoRunningProgram() {
        const Stack stack = Project().stack(sample("supervisord.conf"), "supervisord.conf");
        QCOMPARE(followed(stack, "db"), QStringList());
        QCOMPARE(followed(stack, "report"), QStringList{"db"});
        QCOMPARE(followed(stack, "worker.1"), (QStringList{"db", "report"}));
        QCOMPARE(followed(stack, "web"), (QStringList{"worker.1", "worker.2"}));
    }

    void includedFilesKnowTheirOwnFolderAndLines() {
        const Project project;
        project.write("conf.d/b/x.ini", "[program:b]\ncommand=x\ndirectory=%(here)s\numask=022\n[include]\nfiles=*");
        project.write("conf.d/a/x.ini", "[program:a]\ncommand=x");
        const Loaded loaded = project.load(
            "[DEFAULT]\nstopwaitsecs=3\n[include]\nfiles=%(here)s/conf.d/*/*.ini *.conf\n  none", "s.conf");
        const Stack stack = loaded.stack.value_or(Stack());
        QCOMPARE(stack.services.size(), 2);
        QCOMPARE(stack.services[1].cwd, project.path("conf.d/b"));
        QCOMPARE(stack.services[1].stop.timeout, 3s);
        QCOMPARE(placesOf(loaded.warnings), (QStringList{"x.ini:5", "s.conf:4"}));
        QCOMPARE(stack.services[1].umask, "022");
    }

    void anotherUsersProgramsStartWithOneWarning() {
        const Loaded loaded = Project().load("[supervisord]\nuser=somebody-else\n[program:a]\ncommand=x\n"
                                             "[program:b]\ncommand=x\nuser=somebody-else\n"
                                             "[program:ours]\ncommand=x\nuser=" +
                                                 host::userNames().last().toUtf8(),
                                             "s.conf");
        QCOMPARE(placesOf(loaded.warnings), QStringList{"s.conf:2"});
        for (const char *name : {"a", "b"}) {
            QVERIFY(serviceOf(loaded.stack.value_or(Stack()), name).autostart);
            QCOMPARE(serviceOf(loaded.stack.value_or(Stack()), name).user, "somebody-else");
        }
    }

    void harmlessSettingsShareOneLineAndNamedLogsAreKept() {
        const Project project;
        const Loaded loaded = project.load(
            "[supervisord]\nlogfile=a.log\npidfile=a.pid\n[supervisorctl]\nserverurl=x\n[rpcinterface:supervisor]\n"
            "[program:a]\ncommand=x\nredirect_stderr=true\nstdout_logfile=logs/%(program_name)s.log\n"
            "stdout_logfile_maxbytes=1MB\nstderr_logfile=unused.log\nstdout_syslog=true\n"
            "[program:b]\ncommand=x\nstdout_logfile=/dev/stdout\nstdout_logfile_maxbytes=0\nstderr_logfile=NONE\n",
            "s.conf");
        QCOMPARE(loaded.warnings.size(), 1);
        VERIFY_CONTAINS(said(loaded.warnings), "logfile, pidfile, [supervisorctl], [rpcinterface], stdout_syslog");
        const Stack stack = loaded.stack.value_or(Stack());
        QCOMPARE(serviceOf(stack, "a").logFiles, (QList<LogFile>{{project.path("logs/a.log"), {1 << 20, 10}}}));
        QVERIFY(serviceOf(stack, "b").logFiles.isEmpty());
    }

    void eachIgnoredLineGetsOneWarning() {
        const Loaded loaded = Project().load("[supervisorctl]\nprompt=x\n[program:a]\ncommand=old\ncommand=new\n"
                                             "numprocs=3\ndepends_on=b\nstdout_logfile=%(ENV_NONE)s\nexitcodes=2",
                                             "s");
        QCOMPARE(placesOf(loaded.warnings), (QStringList{"s:1", "s:4", "s:7", "s:8", "s:9"}));
        QCOMPARE(serviceOf(loaded.stack.value_or(Stack()), "a.3").command.arguments, QStringList{"new"});
    }

    void namesTheLineAndTheCause_data() {
        QTest::addColumn<QString>("cause");
        QTest::newRow("command=x %(ENV_NONE)s") << "the variable NONE is not set";
        QTest::newRow("command=x %(nome)s") << "unknown name 'nome'";
        QTest::newRow("command=x %(here)d") << "not a number";
        QTest::newRow("command=date +%s") << "%% for a percent sign";
        QTest::newRow("command=sh -c 'a ; b'") << "even within quotes";
        QTest::newRow("environment=A=1 B=2") << "entry 1 of 'environment'";
        QTest::newRow("environment=A=1,B=\"2") << "entry 2 of 'environment'";
        QTest::newRow("autorestart=often") << "true, false or unexpected";
        QTest::newRow("stopsignal=LOUD") << "a signal's name";
        QTest::newRow("just words") << "write key=value";
    }
    void namesTheLineAndTheCause() {
        QFETCH(QString, cause);
        const Loaded loaded =
            Project().load("[program:a]\ncommand=x\n" + QByteArray(QTest::currentDataTag()), "s.conf");
        QCOMPARE(placesOf(loaded.errors), QStringList{"s.conf:3"});
        VERIFY_CONTAINS(said(loaded.errors), cause);
    }
};

LASTCALL_TEST(SupervisordTest, "supervisord")

} // namespace lastcall::test::supervisord

#include "supervisord_test.moc"
