#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>
#include <QTest>

#include <csignal>

namespace lastcall::test {

/// Builds the examples of docs/library.md as a user would, outside the checkout.
class PackageTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> m_folder;
    QString m_output;

    /// The first code block of the page that contains these words.
    static QString documented(const QString &words) {
        QFile page(sourcePath("docs/library.md"));
        const QString text = page.open(QIODevice::ReadOnly) ? QString::fromUtf8(page.readAll()) : QString();
        const QRegularExpression block("```\\w+\n(.*?)```", QRegularExpression::DotMatchesEverythingOption);
        for (const QRegularExpressionMatch &match : block.globalMatch(text))
            if (match.captured(1).contains(words))
                return match.captured(1);
        return {};
    }

    bool write(const QString &name, const QString &text) const {
        QFile file(m_folder->filePath(name));
        return !text.isEmpty() && file.open(QIODevice::WriteOnly) && file.write(text.toUtf8()) > 0;
    }

    bool run(const QString &program, const QStringList &arguments) {
        QProcess process;
        process.setWorkingDirectory(m_folder->path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments);
        const bool ended = process.waitForFinished(500'000);
        m_output = QString::fromUtf8(process.readAll()).right(3000);
        return ended && process.exitStatus() == QProcess::NormalExit && process.exitCode() == 0;
    }

    bool install() {
        return run("cmake", {"--install", buildPath(""), "--component", "development", "--prefix", "installed"}) &&
               run("mv", {"installed", "moved"});
    }

    bool build(bool withQt) {
        const QString hidden = withQt ? "OFF" : "ON";
        return run("cmake",
                   {"-S.", "-Bbuild", "-DCMAKE_PREFIX_PATH=" + m_folder->filePath("moved"),
                    "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror",
                    "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0",
                    "-DCMAKE_DISABLE_FIND_PACKAGE_Qt6=" + hidden, "-DCMAKE_DISABLE_FIND_PACKAGE_yaml-cpp=ON"}) &&
               run("cmake", {"--build", "build"});
    }

    std::function<void(QProcess &)> builtProgram() const {
        return [this](QProcess &process) {
            QProcessEnvironment environment = process.processEnvironment();
            for (const char *bus : {"DBUS_SYSTEM_BUS_ADDRESS", "DBUS_SESSION_BUS_ADDRESS"})
                environment.insert(bus, "unix:path=" + m_folder->filePath("no-bus"));
            process.setProcessEnvironment(environment);
            process.setProgram(m_folder->filePath("build/app"));
        };
    }

    void checkTheExample() {
        ChildProcess example("", builtProgram());
        QVERIFY(example.waitForLine("serving"));
        QCOMPARE(example.files(), QStringList{"app.lock"});
        QCOMPARE(kill(static_cast<pid_t>(example.pid()), SIGTERM), 0);
        QCOMPARE(example.finish(), "serving|flushed => 143");
        QCOMPARE(example.files(), QStringList());
    }

private slots:
    void init() { m_folder = std::make_unique<QTemporaryDir>(); }

    void theExampleBuildsAgainstTheInstalledPackageWithoutQt() {
        QVERIFY(write("CMakeLists.txt", documented("find_package(Lastcall REQUIRED)")));
        QVERIFY(write("main.cpp", documented("#include <lastcall/runtime.h>")));
        QVERIFY2(install() && build(false), qPrintable(m_output));
        checkTheExample();
    }

    void theExampleBuildsWithFetchContentWithoutQt() {
        // A repository of its own, since the sources may be uncommitted or no repository at all.
        QVERIFY(QDir(m_folder->path()).mkdir("origin"));
        QVERIFY(run("cp", {"-R", sourcePath("CMakeLists.txt"), sourcePath("core"), sourcePath("installer"), "origin"}));
        const QString commit = "cd origin && git init -q -b main && git add . && git -c user.name=test "
                               "-c user.email=test@localhost -c commit.gpgsign=false commit -qm sources";
        QVERIFY2(run("sh", {"-c", commit}), qPrintable(m_output));
        const QString fetch = documented("FetchContent").replace("<url>", "file://" + m_folder->filePath("origin"));
        const QString find = "find_package(Lastcall REQUIRED)";
        QVERIFY(write("CMakeLists.txt", documented(find).replace(find, fetch)));
        QVERIFY(write("main.cpp", documented("#include <lastcall/runtime.h>")));
        QVERIFY2(build(false), qPrintable(m_output));
        checkTheExample();

        QVERIFY2(run("cmake", {"--install", "build", "--prefix", "unasked"}), qPrintable(m_output));
        QVERIFY(!QFileInfo::exists(m_folder->filePath("unasked")));
        QVERIFY2(run("cmake", {"-DLASTCALL_INSTALL=ON", "build"}), qPrintable(m_output));
        QVERIFY2(run("cmake", {"--install", "build", "--prefix", "asked"}), qPrintable(m_output));
        QVERIFY(QFileInfo::exists(m_folder->filePath("asked/include/lastcall/runtime.h")));
    }

    void anOlderStandardGivesOneErrorThatSaysWhy() {
        QVERIFY(write("main.cpp", "#include <lastcall/worker_pool.h>\n" + documented("#include <lastcall/runtime.h>")));
        QVERIFY(!run("c++", {"-std=c++17", "-fsyntax-only", "-I" + sourcePath("core/hooks/include"), "main.cpp"}));
        QVERIFY2(m_output.count("error:") == 1 && m_output.contains("needs C++20"), qPrintable(m_output));
    }

    void theQtExampleBuildsAgainstTheInstalledPackage() {
        const QString project = documented("find_package(Lastcall REQUIRED)");
        QVERIFY(write("CMakeLists.txt", project.left(project.indexOf("find_package")) + documented("COMPONENTS qt")));
        QVERIFY(write("main.cpp", documented("#include <lastcall/qt_runtime.h>")));
        QVERIFY2(install(), qPrintable(m_output));
        QVERIFY(!build(false) && m_output.contains("Lastcall::qt needs Qt"));
        QVERIFY2(build(true), qPrintable(m_output));
        ChildProcess example("", builtProgram());
        QCOMPARE(example.finish(), "=> 0");
        QVERIFY(example.files().contains("state.ini"));
    }
};

LASTCALL_TEST(PackageTest, "package")

} // namespace lastcall::test

#include "package_test_posix.moc"
