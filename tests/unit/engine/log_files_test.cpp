#include "core/logs/log_format.h"
#include "core/logs/log_writer.h"
#include "core/store/log_watcher.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QRandomGenerator>
#include <QTest>

namespace lastcall::test {

class LogFilesTest : public QObject {
    Q_OBJECT

    std::optional<ScratchStack> m_scratch;
    std::optional<store::StackPaths> m_paths;

    std::string pathOf(const char *name) const {
        return m_paths->logFolder().toStdString() + '/' + logs::fileName(name, logs::Stream::Main);
    }
    static QByteArray joined(const QList<store::LogLine> &lines) {
        QByteArray bytes;
        for (const store::LogLine &line : lines)
            bytes += line.text + (line.partial ? "" : "\n");
        return bytes;
    }
    static QByteArray rest(store::LogReader &reader) {
        QByteArray bytes;
        for (QList<store::LogLine> lines; !(lines = reader.read()).isEmpty();)
            bytes += joined(lines);
        return bytes;
    }

private slots:
    void init() {
        m_scratch.emplace().shareHomeWithThisProcess();
        QCOMPARE(store::makePrivateFolder(m_paths.emplace(m_scratch->file()).logFolder()), std::nullopt);
    }

    void cleanupTestCase() { m_scratch.reset(); }

    void aStampReadsBackAsTheSameTime() {
        QCOMPARE(logs::stamp(1709251199123), "2024-02-29T23:59:59.123Z ");
        QCOMPARE(logs::parseStamp("2024-02-29T23:59:59.123Z text"), std::optional<std::int64_t>(1709251199123));
        QCOMPARE(logs::parseStamp("2024-02-29 23:59:59.123Z text"), std::nullopt);
    }

    void anyNameGivesAFileOfItsOwnInTheFolder() {
        for (const char *name : {"web.1", "../up", "a/b", "100%", "a+stop", "caf\xc3\xa9"}) {
            for (const auto stream : {logs::Stream::Main, logs::Stream::StopCommand}) {
                const std::string file = logs::fileName(name, stream);
                QVERIFY(file.find('/') == std::string::npos && !file.starts_with('.'));
                QCOMPARE(logs::nameOfFile(file), std::optional<std::string>(name));
            }
        }
    }

    void aWatcherSeesLogsThatAppearEmptyAndGrowLater() {
        QVERIFY(QDir(m_paths->logFolder()).removeRecursively());
        store::LogReader reader(*m_paths, {});
        store::LogWatcher watcher(reader);
        QByteArray seen;
        connect(&watcher, &store::LogWatcher::changed, this, [&] {
            for (QList<store::LogLine> lines; !(lines = watcher.read()).isEmpty();)
                seen += joined(lines);
        });
        QVERIFY(watcher.read().isEmpty());
        QCOMPARE(store::makePrivateFolder(m_paths->logFolder()), std::nullopt);
        for (const char *name : {"db", "web"}) {
            seen.clear();
            logs::LogWriter writer(pathOf(name), 50000, 8);
            QCOMPARE(writer.write(""), std::nullopt);
            QVERIFY(watcher.read().isEmpty());
            QCOMPARE(writer.write("hello\n"), std::nullopt);
            QVERIFY(eventually([&] { return seen == "hello\n"; }));
        }
    }

    void aFollowerGetsEveryByteAcrossRotationsAndLongLines() {
        for (quint32 seed = 1; seed <= 6; ++seed) {
            init();
            QRandomGenerator random(seed);
            logs::LogWriter writer(pathOf("web"), 50000, 8);
            store::LogReader reader(*m_paths, {});
            QByteArray written;
            QByteArray seen;
            for (int round = 0; round < 40; ++round) {
                QByteArray bytes(random.bounded(4) == 0 ? qsizetype{logs::longestText} : random.bounded(20000), 'x');
                const int newlineOdds = random.bounded(2) == 0 ? 50 : 100000;
                for (char &byte : bytes)
                    byte = random.bounded(newlineOdds) == 0 ? '\n' : static_cast<char>(random.bounded(11, 266));
                QCOMPARE(writer.write(bytes.toStdString()), std::nullopt);
                written += bytes;
                if (round % 3 == 0)
                    seen += rest(reader);
            }
            writer.write("end");
            writer.finish();
            QVERIFY2(seen + rest(reader) == written + "end\n", qPrintable("seed " + QString::number(seed)));
        }
    }

    void rotationBoundsTheSizeAndKeepsTheNewest() {
        logs::LogWriter writer(pathOf("web"), 2000, 2);
        for (int line = 0; line < 1000; ++line)
            writer.write(std::to_string(line) + '\n');
        const QFileInfoList files = QDir(m_paths->logFolder()).entryInfoList(QDir::Files);
        QCOMPARE(files.size(), 3);
        for (const QFileInfo &file : files)
            QVERIFY(file.size() < 2100);
        store::LogReader reader(*m_paths, {"web"});
        const QList<store::LogLine> last = reader.tail(100);
        QCOMPARE(last.size(), 100);
        QCOMPARE(last.first().text, "900");
        QCOMPARE(reader.backlog(), 0);
        writer.write("more\n");
        QCOMPARE(rest(reader), "more\n");
    }

    void logsAreMergedByTimeAndVersionOneKeepsOpening() {
        m_scratch->write(QString::fromStdString(pathOf("a")),
                         "#lastcall-log 1 5\n2030-01-01T00:00:01.000Z one\n2030-01-01T00:00:03.000Z three\n");
        m_scratch->write(QString::fromStdString(pathOf("b")), "#lastcall-log 1 5\n2030-01-01T00:00:02.000Z two\n");
        store::LogReader reader(*m_paths, {});
        QCOMPARE(rest(reader), "one\ntwo\nthree\n");
        QCOMPARE(joined(reader.tail(2)), "two\nthree\n");
        QCOMPARE(store::loggedNames(*m_paths), QStringList({"a", "b"}));
    }

    void aWriterEndsTheLineThatAKilledOneLeftOpen() {
        logs::LogWriter(pathOf("web"), 10000, 1).write("cut");
        logs::LogWriter(pathOf("web"), 10000, 1).write("new\n");
        store::LogReader reader(*m_paths, {});
        QCOMPARE(rest(reader), "cut\nnew\n");
    }

    void plainTextLeavesOutTerminalControls() {
        QCOMPARE(store::plainText("\x1b[1;31mred\x1b[0m\t\x1b]0;title\atext\x1b[2K\a"), "red\ttext");
        QCOMPARE(store::plainText("10%\r50%\r"), "50%");
        QCOMPARE(store::plainText("cut\x1b["), "cut");
    }
};

LASTCALL_TEST(LogFilesTest, "log_files")

} // namespace lastcall::test

#include "log_files_test.moc"
