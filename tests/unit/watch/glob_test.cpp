#include "core/watch/glob.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::watch {

class GlobTest : public QObject {
    Q_OBJECT

    /// A path that ends in / is a folder.
    static bool fits(const QString &pattern, const QString &path) {
        const QStringList names = path.split('/', Qt::SkipEmptyParts);
        return Glob(pattern).matches({names.constData(), std::size_t(names.size())}, path.endsWith('/'));
    }

private slots:
    void aPatternMatchesAsInGitignore_data() {
        QTest::addColumn<QString>("matching");
        QTest::addColumn<QString>("others");
        QTest::newRow("*.py") << "a.py x/y/a.py .py"
                              << "a.pyc a.py/b";
        QTest::newRow("/*.py") << "a.py"
                               << "x/a.py";
        QTest::newRow("src/*.c") << "src/a.c"
                                 << "src/x/a.c x/src/a.c";
        QTest::newRow("src/**/*.c") << "src/a.c src/x/y/a.c"
                                    << "a.c";
        QTest::newRow("src/**") << "src/a src/x/y/"
                                << "src/";
        QTest::newRow("**/gen/a") << "gen/a x/gen/a"
                                  << "gen/x/a";
        QTest::newRow("build/") << "build/ x/build/"
                                << "build";
        QTest::newRow("a?[0-9][!x]") << "ab1y"
                                     << "ab1x abcy a1y";
        QTest::newRow("\\[id\\].js") << "[id].js"
                                     << "i.js";
    }

    void aPatternMatchesAsInGitignore() {
        QFETCH(const QString, matching);
        QFETCH(const QString, others);
        for (const QString &path : matching.split(' '))
            QVERIFY2(fits(QTest::currentDataTag(), path), qPrintable(path));
        for (const QString &path : others.split(' '))
            QVERIFY2(!fits(QTest::currentDataTag(), path), qPrintable(path));
    }

    void manyStarsComeToAnEnd() {
        QVERIFY(!fits(QString("*a").repeated(60) + 'b', QString(200, 'a')));
        QVERIFY(!fits(QString("**/a/").repeated(40) + "b/a", QString("a/").repeated(100)));
    }

    void whatCannotBeMeantIsRefused() {
        for (const char *bad : {"", "!", "a[b", "*.{js,ts}", "src\\main", "[[:digit:]]", "*/../a", "a\nb"})
            QVERIFY2(globProblem(bad), bad);
        for (const char *good : {".", "../lib", "!a", "[]]", "a\\*", "{a}"})
            QVERIFY2(!globProblem(good), good);
    }
};

LASTCALL_TEST(GlobTest, "glob")

} // namespace lastcall::watch

#include "glob_test.moc"
