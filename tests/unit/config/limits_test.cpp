#include "core/config/load_limits.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test::load_limits {

using namespace config;

class LimitsTest : public QObject {
    Q_OBJECT

    /// `pattern` for each number from 1, with that for %1 and the one before for %2.
    static QByteArray numbered(const char *pattern, int count) {
        QByteArray text;
        for (int i = 1; i <= count; ++i)
            text += QByteArray(pattern).replace("%1", QByteArray::number(i)).replace("%2", QByteArray::number(i - 1));
        return text;
    }

private slots:
    void takesAsManyServicesAsTheLimitInOneChain() {
        const QByteArray file = "services:\n  s0: x\n" + numbered("  s%1: {command: x, depends_on: s%2}\n", 4999);
        QCOMPARE(Project().stack(file).services.size(), limits::steps);
    }

    void takesAFileAsLargeAsTheLimit() {
        const QByteArray file = QByteArray("web: x\n#").leftJustified(limits::fileBytes, '-');
        QCOMPARE(Project().stack(file, "Procfile").services.size(), 1);
    }

    void refusesWhatIsPastALimit_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char *tag, const char *name, const QByteArray &file, const char *cause) {
            QTest::newRow(tag) << QString(name) << file << QString(cause);
        };
        const char *own = "lastcall.yaml";
        row("size", own, QByteArray(limits::fileBytes + 1, '#'), "larger than 4 MB");
        row("services and hooks", own, "services: {a: {command: x, replicas: 5000}}\nhooks: {h: x}", "5,000");
        row("replicas", own, "services: {a: {command: x, replicas: 2000000000}}", "5,000");
        row("links", own, "services: {a: {command: x, replicas: 600}, b: {command: x, replicas: 600, depends_on: a}}",
            "250,000");
        row("nesting", own, "x-a: " + QByteArray(100, '[') + QByteArray(100, ']'), "more than 64 deep");
        row("brackets alone", own, QByteArray(1'000'000, '['), "more than 64 deep");
        row("nesting by aliases", own, "x-0: &a0 []\n" + numbered("x-%1: &a%1 [*a%2]\n", 100), "more than 64 deep");
        row("aliases", own, "x-0: &a0 [x]\n" + numbered("x-%1: &a%1 [*a%2, *a%2, *a%2]\n", 30), "limit of 128 MB");
        row("variables", own, "env:\n  V0: x\n" + numbered("  V%1: ${V%2}${V%2}\n", 60), "limit of 128 MB");
        row("defaults", own, "name: " + QByteArray("${A:-").repeated(100), "more than 64 deep");
        row("Procfile", "Procfile", numbered("p%1: x\n", 5001), "5,000");
        row("numprocs", "a.conf", "[program:a]\ncommand=x\nnumprocs=2000000000", "5,000");
        row("processes", "a.yaml", "processes: {a: {command: x, replicas: 2000000000}}", "5,000");
        row("file extends itself", "a.yaml", "extends: a.yaml", "circle");
        row("process extends itself", "a.yaml", "processes: {a: {extends: a}}", "circle");
    }
    void refusesWhatIsPastALimit() {
        QFETCH(QString, name);
        QFETCH(QByteArray, file);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(said(Project().load(file, name).errors), cause);
    }

    void capsItsWarningsAndSaysSo() {
        const Loaded loaded = Project().load("web: x\n" + QByteArray("junk\n").repeated(1000), "Procfile");
        QVERIFY(loaded.stack);
        QCOMPARE(loaded.warnings.size(), limits::warnings + 1);
        VERIFY_CONTAINS(loaded.warnings.last().message, "only the first");
    }

    void findsACircleOfFilesByItsPath() {
        const Project project;
        project.write("sub/b.yaml", "extends: ../a.yaml");
        QCOMPARE(placesOf(project.load("extends: sub/b.yaml", "a.yaml").errors), QStringList{"b.yaml:1"});
    }

    void stopsAfterTwentyErrors() {
        QCOMPARE(Project().load(numbered("key%1: x\n", 50)).errors.size(), limits::errors);
    }
};

LASTCALL_TEST(LimitsTest, "limits")

} // namespace lastcall::test::load_limits

#include "limits_test.moc"
