#include "tests/process/formats/workspace.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test::formats {

/// Files that are as large or as tangled as they can be, read with 1 GB of address space.
class CappedTest : public QObject {
    Q_OBJECT

    /// `head`, and then `pattern` over and over, with a count for %1, up to the limit of one file.
    static QByteArray filled(QByteArray head, const QByteArray &pattern, const QByteArray &tail = {}) {
        for (int count = 0; head.size() < 4'000'000; ++count)
            head += QByteArray(pattern).replace("%1", QByteArray::number(count, 36));
        return head + tail;
    }

private slots:
    void endsWithAVerdictAndAFewLines_data() {
        for (const char *column : {"file", "written", "head", "pattern", "tail"})
            QTest::addColumn<QByteArray>(column);
        const auto row = [](const char *tag, const QByteArray &file, const QByteArray &head, const QByteArray &pattern,
                            const QByteArray &tail = {}, const QByteArray &written = {}) {
            QTest::newRow(tag) << file << (written.isEmpty() ? file : written) << head << pattern << tail;
        };
        row("unreadable entries", "Procfile", "a: x\n", "x\n");
        row("unreadable variables", "Procfile", "", "x\n", "", ".env");
        row("variables", "Procfile", "", "V%1=\n", "", ".env");
        row("a list in one line", "lastcall.yaml", "x-a: [", "a,", "]");
        row("lists in one line", "lastcall.yaml", "x-a:\n- [", "[],", "]");
        row("a list", "lastcall.yaml", "x-a:\n", "-\n");
        row("unknown keys", "a.yaml", "processes:\n a:\n  command: x\n", "  k%1: 1\n");
        row("a circle", "a.yaml", "extends: a.yaml\nprocesses:\n a:\n  command: x\n  environment:\n", "  - V%1=1\n");
        row("shared variables", "a.yaml", "processes: {a: {command: x, replicas: 5000}}\nenvironment:\n",
            "- V%1=1234567890\n");
        row("repeated keys", "a.conf", "[program:a]\n", "command=x\n");
        row("sections", "a.conf", "[program:a]\ncommand=x\n", "[s%1]\n");
        row("words", "a.conf", "[program:a]\nnumprocs=30\ncommand=", "a ");
        row("assignments", "a.conf", "[program:a]\ncommand=x\nenvironment=", "V%1=1,");
    }
    void endsWithAVerdictAndAFewLines() {
        QFETCH(const QByteArray, file);
        QFETCH(const QByteArray, written);
        QFETCH(const QByteArray, head);
        QFETCH(const QByteArray, pattern);
        QFETCH(const QByteArray, tail);
        const Workspace space;
        space.write("Procfile", "a: x\n");
        space.write(written, filled(head, pattern, tail));
        checkWithinTheCap(space, file);
    }

    void includesCountTowardsTheTotal() {
        const Workspace space;
        space.write("a.conf", "[program:a]\ncommand=x\n[include]\nfiles=*.ini\n");
        const QByteArray large = "[program:a]\n" + QByteArray("a=1\n").repeated(1'000'000);
        for (int count = 0; count < 8; ++count)
            space.write(QString::number(count) + ".ini", large);
        checkWithinTheCap(space, "a.conf");
    }

private:
    static void checkWithinTheCap(const Workspace &space, const QString &file) {
        const Outcome check =
            space.run("/usr/bin/prlimit", {"--as=1073741824", productProgram("lastcall"), "check", "-f", file});
        QVERIFY2(check.status == 0 || check.status == 2, qPrintable(check.error.right(300)));
        QCOMPARE_LT(check.error.count(u'\n'), 70);
    }
};

LASTCALL_TEST(CappedTest, "capped")

} // namespace lastcall::test::formats

#include "capped_test_linux.moc"
