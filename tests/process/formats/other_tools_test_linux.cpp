#include "tests/process/formats/workspace.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test::formats {

/// Runs the files of other tools, and compares with Debian's foreman and supervisord.
class OtherToolsTest : public QObject {
    Q_OBJECT

    /// Notes its arguments, folder and variables in ~/records, under the name that is its first argument.
    static void addRecorder(const Workspace &space) {
        space.write("bin/record", "#!/bin/sh\n"
                                  "{ printf '<%s>\\n' \"$@\"; pwd -P; env -0 | sort -z | tr '\\0' '\\n' |\n"
                                  "  grep -Ev '^(LASTCALL_[A-Z]*|NOTIFY_SOCKET|PYTHONUNBUFFERED|PWD|OLDPWD|SHLVL|_)="
                                  "'; } >\"$HOME/$1\"\n"
                                  "mv \"$HOME/$1\" \"$HOME/records/\"\n"
                                  "exec sleep 120\n");
    }

    /// Runs the program until `count` services have made their record, and stops it.
    static QStringList recordsUnder(const Workspace &space, int count, const QString &program,
                                    const QStringList &arguments) {
        QDir folder(space.home() + "/records");
        folder.removeRecursively();
        QDir().mkpath(folder.path());
        const auto names = [&] { return QDir(folder.path()).entryList(QDir::Files); };
        QProcess process;
        process.setProcessChannelMode(QProcess::MergedChannels);
        space.start(process, program, arguments);
        if (!QTest::qWaitFor([&] { return names().size() == count || process.state() == QProcess::NotRunning; },
                             120'000) ||
            names().size() != count)
            qWarning("%s said: %s", qPrintable(program), process.readAll().constData());
        process.terminate();
        process.waitForFinished(60'000);
        QStringList records;
        for (const QString &name : names())
            records.append(space.read(folder.filePath(name)));
        return records;
    }

    static void compareRecords(const QStringList &ours, const QStringList &theirs, int count) {
        QCOMPARE(theirs.size(), count);
        QCOMPARE(ours.size(), count);
        for (int i = 0; i < count; ++i)
            QCOMPARE(ours[i].split(u'\n'), theirs[i].split(u'\n'));
    }

private slots:
    void aProcfileGivesWhatForemanGives() {
        const Workspace space;
        addRecorder(space);
        space.write(".env", "PLAIN=a b\nSINGLE='x \"y\"'\nDOUBLE=\"one\\ntwo\"\nEMPTY=\nPORT=7000\n");
        space.write(".foreman", "formation: web=2,mail=1\n");
        space.write("Procfile", "# comment\nidle: bin/record idle\n"
                                "web: bin/record $PS --port=$PORT \"two  words\" 'it''s' é\n"
                                "mail:EXTRA=1 exec bin/record mail \"${PLAIN}\" $PLAIN # comment\n");
        compareRecords(recordsUnder(space, 3, productProgram("lastcall"), {"up"}),
                       recordsUnder(space, 3, "/usr/bin/foreman", {"start"}), 3);
    }

    void aSupervisordFileGivesWhatSupervisordGives() {
        const Workspace space;
        addRecorder(space);
        space.write(".env", "UNREAD=1");
        space.write("supervisord.conf", "[supervisord]\nnodaemon=true\nenvironment=SHARED=\"a,b\",BOTH=shared\n"
                                        "[include]\nfiles=conf.d/*.ini\n"
                                        "[group:jobs]\nprograms=worker\n"
                                        "[program:web]\n"
                                        "Command: bin/record web \"a b\" 'c\\d' e\\ f $HOME 5%% a;b ; comment\n"
                                        "  %(ENV_SHARED)s %(ENV_OWN)s %(group_name)s\n"
                                        "environment=OWN='x y',BOTH=own,EMPTY=\"\"\n");
        space.write("conf.d/worker.ini", "[program:worker]\nnumprocs=2\nnumprocs_start=7\n"
                                         "process_name=%(program_name)s-%(process_num)s\n"
                                         "command=\"%(here)s/../bin/record\" w%(process_num)02d %(group_name)s\n"
                                         "directory=%(here)s\nenvironment=N=\"%(process_num)d\"\n");
        compareRecords(recordsUnder(space, 3, productProgram("lastcall"), {"up", "-f", "supervisord.conf"}),
                       recordsUnder(space, 3, "/usr/bin/supervisord", {"-c", space.path("supervisord.conf")}), 3);
    }

    void aProcessComposeFileRunsInOrderUnderBash() {
        const Workspace space;
        space.write("process-compose.yaml", "processes:\n"
                                            "  first: {command: '[[ -d . ]] && echo made > note'}\n"
                                            "  second:\n"
                                            "    command: cp note copy\n"
                                            "    depends_on: {first: {condition: process_completed_successfully}}\n"
                                            "    availability: {exit_on_end: true}\n");
        QCOMPARE(space.lastcall({"up", "-f", "process-compose.yaml"}).status, 0);
        QCOMPARE(space.read("copy"), "made\n");
    }

    void filesSavedOnWindowsRunAndSkippedLinesAreNumbered() {
        const Workspace space;
        space.write(".env", "\xef\xbb\xbfWORD=\"a b\"\r\nnot a variable\r\nLAST='c'");
        space.write("Procfile", "\xef\xbb\xbfweb: printf '<%s>' \"$WORD\" \"$LAST\" >out\r\n\r\nnot an entry");
        const Outcome up = space.lastcall({"up"});
        QCOMPARE(space.read("out"), "<a b><c>");
        QVERIFY2(up.error.contains(".env:2:") && up.error.contains("Procfile:3:"), qPrintable(up.error));
    }

    void aPathThatDotEnvExtendsFindsBothKindsOfTool() {
        const Workspace space;
        space.write("tools/mine", "#!/bin/sh\necho found | tee out\n");
        space.write(".env", "PATH=" + space.path("tools").toUtf8() + ":$PATH\n");
        space.write("lastcall.yaml", "services: {web: {command: [mine], ends_stack: true}}");
        const QString searched = space.path("tools") + ":/usr/bin:/bin";
        QCOMPARE(space.lastcall({"up"}).status, 0);
        QCOMPARE(space.read("out"), "found\n");
        QVERIFY(space.lastcall({"check", "--json"}).out.contains(searched));

        space.write("lastcall.yaml", "services: {web: {command: [absent], ends_stack: true}}");
        const Outcome up = space.lastcall({"up"});
        QVERIFY2((up.out + up.error).contains(searched), qPrintable(up.out + up.error));
    }

    void anImportChecksAsTheOriginalDoes() {
        for (const char *name : {"Procfile", "process-compose.yaml", "supervisord.conf"}) {
            const Workspace space;
            space.write(name, space.read(sourcePath("tests/unit/config/samples/") + name).toUtf8());
            space.write(".env", "SECRET=hunter2");
            const Outcome imported = space.lastcall({"import", name});
            QCOMPARE(imported.status, 0);
            QVERIFY(!imported.out.contains("hunter2"));
            space.write("lastcall.yaml", imported.out.toUtf8());
            const Outcome check = space.lastcall({"check", "--json"});
            QCOMPARE(check.status, 0);
            QCOMPARE(check.out, space.lastcall({"check", "--json", "-f", name}).out);
        }
    }

    void aFolderWithOnlyAnotherToolsFileRunsAsItIs() {
        const Workspace space;
        space.write("process-compose.yaml", "processes: {a: {command: touch composed}}");
        space.write("within/supervisord.conf",
                    "[program:a]\ncommand=touch supervised\nautorestart=false\nstartsecs=0\n");
        QCOMPARE(space.lastcall({"up"}).status, 0);
        QVERIFY(QFile::exists(space.path("composed")));
        space.write("lastcall.yaml", "services: {a: 'true'}");
        QCOMPARE(space.lastcall({"up", "-f", "within"}).status, 0);
        QVERIFY(QFile::exists(space.path("within/supervised")));
    }

    void aBadImportPrintsNoStack() {
        const Workspace space;
        space.write("a.conf", "[program:a]\ncommand=%(ENV_NONE)s");
        const Outcome imported = space.lastcall({"import", "a.conf"});
        QCOMPARE(imported.status, 2);
        QCOMPARE(imported.out, "");
        QVERIFY(imported.error.startsWith("a.conf:2: the variable NONE is not set"));
    }
};

LASTCALL_TEST(OtherToolsTest, "other_tools")

} // namespace lastcall::test::formats

#include "other_tools_test_linux.moc"
