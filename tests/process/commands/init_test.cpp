#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTest>

namespace lastcall::test {

class InitTest : public QObject {
    Q_OBJECT

    static constexpr auto sitePackage = R"({"scripts": {"dev": "vite"}})";

private slots:
    void yesWritesAStackThatRunsOnlyAtUp() {
        ScratchStack stack;
        stack.write("Procfile.dev",
                    QString("web: \"%1\" web \"%2/events\"\n").arg(testProgram("test-worker"), stack.home()).toUtf8());
        const CliResult result = stack.run({"init", "--yes"});
        QVERIFY2(result.status == 0 && result.out.contains("`lastcall up`"), qPrintable(result.text()));
        QVERIFY(stack.events().isEmpty());
        QVERIFY(stack.up({"web"}));
        QCOMPARE(stack.run({"down"}).status, 0);
    }

    void withNobodyToAskItOnlyPrints() {
        ScratchStack stack;
        stack.write("package.json", sitePackage);
        const CliResult result = stack.run({"init"});
        QCOMPARE(result.status, 0);
        QVERIFY(result.error.contains("--yes"));
        QVERIFY(!QFile::exists(stack.file()));
        QCOMPARE(stack.run({"init", "-y"}).status, 0);
        QCOMPARE(stack.read("lastcall.yaml"), result.out);
    }

    void itOverwritesAndHidesNoStackFile() {
        for (const char *name : {"lastcall.yaml", "lastcall.yml"}) {
            ScratchStack stack;
            stack.write("package.json", sitePackage);
            stack.write(name, "# mine");
            const CliResult result = stack.run({"init", "--yes"});
            QCOMPARE(result.status, 1);
            QVERIFY(result.error.contains("is there already"));
            QCOMPARE(stack.read(name), "# mine");
            QCOMPARE(QDir(stack.path()).entryList(QDir::Files).size(), 2);
        }
    }

    void itSaysWhenAnotherFileRunsAsItIs() {
        ScratchStack stack;
        stack.write("package.json", sitePackage);
        stack.write("Procfile", "web: npm start");
        QVERIFY(stack.run({"init"}).error.contains("Procfile here as it is"));
    }

    void anUnknownProjectGetsAdviceAndNoFile() {
        ScratchStack stack;
        const CliResult result = stack.run({"init", "--yes"});
        QCOMPARE(result.status, 1);
        QVERIFY2(result.error.contains("Django") && result.error.contains("services:"), result.error);
        QVERIFY(!QFile::exists(stack.file()));
    }

    void fileNamesAFolderOrANewFile() {
        ScratchStack stack("services: {above: none}");
        stack.write("site/package.json", sitePackage);
        QCOMPARE(stack.run({"init", "--yes", "-f", "site"}).status, 0);
        QCOMPARE(stack.run({"init", "--yes", "-f", "site/dev.yaml"}).status, 0);
        QCOMPARE(stack.read("site/dev.yaml"), stack.read("site/lastcall.yaml"));
        QCOMPARE(stack.run({"check", "-f", "site"}).status, 0);
        QCOMPARE(stack.run({"init", "--yes", "-f", "nowhere"}).status, 2);
        QCOMPARE(stack.run({"init", "--yes", "-f", "nowhere/dev.yaml"}).status, 2);
    }
};

LASTCALL_TEST(InitTest, "init")

} // namespace lastcall::test

#include "init_test.moc"
