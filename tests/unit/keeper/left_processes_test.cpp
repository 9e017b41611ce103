#include "core/keeper/left_processes.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

/// Which processes of an invented tree are left. The service's main process is 10, and leads the session.
class LeftProcessesTest : public QObject {
    Q_OBJECT

    struct Tree {
        keeper::Launch launch{.slot = {.main = {10, 10}}, .shell = "npm run dev"};
        std::vector<os::ProcessInfo> members;
        std::map<std::int64_t, os::ProcessProgram> programs;

        Tree() { add(10, 1, 10, "node"); }

        void add(std::int64_t pid, std::int64_t parent, std::int64_t session, const std::string &name,
                 const std::string &options = {}) {
            members.push_back({.id = {pid, pid}, .parent = parent, .group = session, .session = session});
            programs[pid] = {{name}, name + ' ' + options};
        }

        keeper::LeftProcesses rules() const {
            return keeper::LeftProcesses(launch, [this](std::int64_t pid) { return programs.at(pid); });
        }

        /// Each as its pid and its name.
        QStringList left() const {
            keeper::LeftProcesses found = rules();
            found.sift(members);
            QStringList texts;
            for (const keeper::LeftProcess &process : found.list())
                texts << (QString::number(process.id.pid) + ' ' + QString::fromStdString(process.name)).trimmed();
            return texts;
        }
    };

private slots:
    void aBrowserWhoseCommandLineHasGoneIsNotLeft() {
        Tree tree;
        tree.add(11, 10, 11, "firefox");
        QCOMPARE(tree.left(), QStringList{"11 firefox"});
        tree.programs[11].commandLine.clear();
        QCOMPARE(tree.left(), QStringList());
    }

    void aBrowserIsLeftOnlyIfAPersonUsesIt_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("options");
        QTest::addColumn<bool>("left");
        QTest::newRow("firefox") << "firefox-esr"
                                 << "--new-tab http://localhost/?type=headless" << true;
        QTest::newRow("windows") << "MSEDGE.EXE"
                                 << "--single-argument http://localhost/" << true;
        QTest::newRow("macOS") << "Google Chrome"
                               << "" << true;
        QTest::newRow("headless") << "chrome"
                                  << "--headless=new" << false;
        QTest::newRow("quoted") << "chrome.exe"
                                << "\"--headless\"" << false;
        QTest::newRow("one dash") << "firefox"
                                  << "-headless" << false;
        QTest::newRow("puppeteer") << "chromium"
                                   << "--remote-debugging-pipe" << false;
        QTest::newRow("selenium") << "chrome"
                                  << "--enable-automation" << false;
        QTest::newRow("helper") << "chrome"
                                << "--type=renderer" << false;
        QTest::newRow("driver") << "chromedriver"
                                << "" << false;
    }

    void aBrowserIsLeftOnlyIfAPersonUsesIt() {
        QFETCH(QString, name);
        QFETCH(QString, options);
        QFETCH(bool, left);
        Tree tree;
        tree.add(11, 10, 10, name.toStdString(), options.toStdString());
        QCOMPARE(tree.left().size(), left ? 1 : 0);
    }

    void aBrowsersHelpersShareItsFate() {
        Tree tree;
        tree.add(11, 10, 10, "chrome", "--headless");
        tree.add(12, 11, 10, "chrome", "--type=zygote");
        tree.add(13, 1, 13, "chrome_crashpad_handler");
        QCOMPARE(tree.left(), QStringList());
        tree.programs[11].commandLine = "chrome";
        QCOMPARE(tree.left(), QStringList({"11 chrome", "12", "13"}));
    }

    void aListedProgramTakesItsDescendantsAndTheirOrphansAlong() {
        Tree tree;
        tree.launch.leave = {"tmux", "a-script-with-a-long-name"};
        tree.add(11, 10, 10, "tmux");
        tree.add(12, 1, 12, "tmux");
        tree.add(13, 12, 13, "bash");
        tree.add(14, 1, 13, "make");
        tree.add(15, 1, 15, "redis-server");
        tree.add(16, 1, 16, "a-script-with-a");
        QCOMPARE(tree.left(), QStringList({"12 tmux", "13", "14", "16 a-script-with-a-long-name"}));
    }

    void whatWasLeftStaysSoWhenItsParentHasGone() {
        Tree tree;
        tree.add(11, 10, 10, "firefox");
        tree.add(12, 11, 10, "viewer");
        keeper::LeftProcesses left = tree.rules();
        left.sift(tree.members);
        tree.members.erase(tree.members.begin() + 1);
        tree.members.back().parent = 1;
        QCOMPARE(left.sift(tree.members).size(), 1U);
        QVERIFY(left.contains(12) && left.anyInGroup(10));
    }

    void theServiceItselfIsNeverLeft() {
        Tree tree;
        tree.programs[10] = {{"firefox"}, "firefox"};
        QCOMPARE(tree.left(), QStringList());
        tree.add(11, 10, 10, "firefox");
        for (const char *line :
             {"firefox -kiosk", "A=b exec /usr/bin/firefox", R"("C:\Program Files\firefox.exe" x)"}) {
            tree.launch.shell = line;
            QCOMPARE(tree.left(), QStringList());
        }
        tree.launch.shell = "BROWSER=firefox live-server --browser firefox";
        QCOMPARE(tree.left(), QStringList{"11 firefox"});
    }

    void onlyAServiceLeavesAnything() {
        Tree tree;
        tree.launch.slot.role = keeper::Role::Probe;
        tree.add(11, 10, 10, "firefox");
        QCOMPARE(tree.left(), QStringList());
    }
};

LASTCALL_TEST(LeftProcessesTest, "left_processes")

} // namespace lastcall::test

#include "left_processes_test.moc"
