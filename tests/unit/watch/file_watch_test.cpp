#include "core/watch/file_watch.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QSaveFile>
#include <QTemporaryDir>
#include <QTest>

namespace lastcall::watch {

/// Real files, and the system's own notices.
class FileWatchTest : public QObject {
    Q_OBJECT

    /// A repository in which the service's folder is "app".
    struct Project {
        explicit Project(const QStringList &present) {
            top.setAutoRemove(!test::underWine()); // For the reason that ScratchStack gives.
            for (const QString &file : present + QStringList{"../.git/HEAD", "mark"})
                write(file);
        }
        QString path(const QString &file) const { return QDir::cleanPath(top.path() + "/app/" + file); }
        void write(const QString &name, const QByteArray &text = "text") const {
            QDir().mkpath(QFileInfo(path(name)).path());
            QFile file(path(name));
            QVERIFY(file.open(QIODevice::WriteOnly));
            file.write(text);
        }
        bool watch(const QStringList &paths, const QStringList &ignore = {}) {
            files.emplace(path({}), paths + QStringList{"/mark*"}, ignore);
            connect(&*files, &FileWatch::changed, [this](const QString &file) { heard.insert(file); });
            files->start();
            return waitFor([this] { return !files->isReading(); });
        }
        static bool waitFor(const std::function<bool()> &condition) { return QTest::qWaitFor(condition, 60000); }
        /// What was reported since the last call. Events come in order, so a file of its own marks their end.
        QString changes() {
            for (int round = 0; round < 2; ++round) {
                const QString mark = "mark" + QString::number(++marks);
                write(mark);
                if (!waitFor([&] { return heard.contains(mark) && !files->isReading(); }))
                    return "no event came";
            }
            QStringList names = std::exchange(heard, {}).values();
            names.removeIf([](const QString &name) { return name.startsWith("mark"); });
            names.sort();
            return names.join(' ');
        }

        QTemporaryDir top;
        std::optional<FileWatch> files;
        QSet<QString> heard;
        int marks = 0;
    };

private slots:
    void onlyWhatIsSelectedIsReported_data() {
        QTest::addColumn<QStringList>("paths");
        QTest::addColumn<QStringList>("ignore");
        QTest::addColumn<QString>("reported");
        using List = QStringList;
        QTest::newRow("a folder") << List{"src"} << List() << "src/a.py src/gen/b.py src/c.txt";
        QTest::newRow("everything") << List{"."} << List() << "d.py src/a.py src/gen/b.py src/c.txt x/src/e.txt";
        QTest::newRow("a glob") << List{"*.py"} << List() << "d.py src/a.py src/gen/b.py";
        QTest::newRow("a glob in a folder") << List{"src/*.py"} << List() << "src/a.py";
        QTest::newRow("a / in front") << List{"/*.py"} << List() << "d.py";
        QTest::newRow("ignore") << List{"src"} << List{"src/gen", "*.txt"} << "src/a.py";
        QTest::newRow("a ! in the paths") << List{"src", "!gen/"} << List() << "src/a.py src/c.txt";
        QTest::newRow("a ! in ignore") << List{"src/*.*"} << List{"!*.log", "!*.o", "*.py"}
                                       << "src/c.txt src/f.log src/g.o";
        QTest::newRow("what git ignores, by name") << List{"dist", "src/g.o"} << List() << "dist/h.o src/g.o";
        QTest::newRow("one package") << List{"node_modules/mine"} << List() << "node_modules/mine/i.py";
        QTest::newRow("beside the folder") << List{"../lib"} << List() << "../lib/j.py";
    }

    void onlyWhatIsSelectedIsReported() {
        QFETCH(const QStringList, paths);
        QFETCH(const QStringList, ignore);
        QFETCH(const QString, reported);
        const QStringList all = QString("src/a.py src/gen/b.py src/c.txt d.py x/src/e.txt src/f.log src/g.o dist/h.o "
                                        "node_modules/mine/i.py ../lib/j.py src/.a.py.swp src/a.py~ x/own/k.py")
                                    .split(' ');
        Project project(all);
        project.write("../.gitignore", "# made by the build\n*.o\r\n/app/dist/\n");
        project.write("x/.gitignore", "own\n");
        QVERIFY(project.watch(paths, ignore));
        for (const QString &file : all)
            project.write(file, "other text");
        QStringList expected = reported.split(' ');
        expected.sort();
        QVERIFY(Project::waitFor([&] { return project.heard.contains(expected.first()); }));
        QCOMPARE(project.changes(), expected.join(' '));
    }

    void ignoredFoldersAreNeverEntered() {
        Project project({"src/a.py", "src/node_modules/x/y/b.js", "target/debug/c"});
        project.write(".gitignore", "target/\n");
        QVERIFY(project.watch({"."}));
        QCOMPARE(project.files->folderCount(), 2);
        project.write("src/__pycache__/deep/a");
        QVERIFY(QDir(project.path("target")).removeRecursively());
        QCOMPARE(project.changes(), "");
        QCOMPARE(project.files->folderCount(), 2);
    }

    void aFileThatIsSavedByRenameStaysWatched() {
        Project project({"a.py"});
        QVERIFY(project.watch({"a.py"}));
        for (int save = 0; save < 3; ++save) {
            QSaveFile file(project.path("a.py"));
            QVERIFY(file.open(QIODevice::WriteOnly) && file.write("new") == 3 && file.commit());
            QCOMPARE(project.changes(), "a.py");
        }
    }

    void foldersAreFollowedAsTheyComeMoveAndGo() {
        Project project({"spare/deep/b.py"});
        QVERIFY(project.watch({"src"}));
        QVERIFY(QDir().mkpath(project.path("src/empty")));
        QCOMPARE(project.changes(), "");
        QVERIFY(QDir().rename(project.path("spare"), project.path("src/new")));
        QCOMPARE(project.changes(), "src/new/deep/b.py");
        if (test::underWine())
            QSKIP("Wine reports nothing from within a folder that was moved");
        project.write("src/new/deep/c.py");
        QCOMPARE(project.changes(), "src/new/deep/c.py");
        QVERIFY(QDir().rename(project.path("src"), project.path("old")));
        QCOMPARE(project.changes(), "src");
        project.write("old/new/deep/c.py");
        project.write("src/d.py");
        QCOMPARE(project.changes(), "src/d.py");
        QVERIFY(QFile::remove(project.path("src/d.py")));
        QCOMPARE(project.changes(), "src/d.py");
    }

    void anEditOfGitignoreAppliesAtOnce() {
        Project project({"src/out/a"});
        QVERIFY(project.watch({"src"}));
        project.write(".gitignore", "out\n");
        QCOMPARE(project.changes(), "");
        project.write("src/out/a");
        QCOMPARE(project.changes(), "");
    }

    void aChangeIsFoundThoughItsEventWasLostInAFlood() {
        if (test::underWine())
            QSKIP("Wine does not say that it has lost events");
        Project project({"src/a.py"});
        QVERIFY(project.watch({"src"}));
        // Linux keeps 16,384 events, and joins only those that are alike and follow each other.
        QFile one(project.path("src/1.log"));
        QFile two(project.path("src/2.log"));
        for (QFile *file : {&one, &two})
            QVERIFY(file->open(QIODevice::WriteOnly | QIODevice::Unbuffered));
        for (int write = 0; write < 20000; ++write)
            (write % 2 == 0 ? one : two).write("x");
        project.write("src/a.py");
        QVERIFY(Project::waitFor([&] { return project.heard.contains("src/a.py"); }));
    }

    void aWatchOfNothingSaysSoUntilAFileComes() {
        const Project project({});
        FileWatch files(project.path({}), {"*.go"}, {});
        files.start();
        QVERIFY(Project::waitFor([&] { return files.trouble() == Trouble{Trouble::Kind::NoMatch, "*.go"}; }));
        project.write("cmd/main.go");
        QVERIFY(Project::waitFor([&] { return !files.trouble(); }));
    }
};

LASTCALL_TEST(FileWatchTest, "file_watch")

} // namespace lastcall::watch

#include "file_watch_test.moc"
