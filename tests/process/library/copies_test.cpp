#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

/// One Runtime in a process whose program, shared library and plugins each link the static library.
class CopiesTest : public QObject {
    Q_OBJECT

    static QString resultOf(const QString &host, const QString &words) {
        return ChildProcess(words, [&](QProcess &process) { process.setProgram(testProgram(host)); }).finish();
    }

private slots:
    void twoCopiesShareOneRuntime_data() {
        QTest::addColumn<QString>("host");
        QTest::addColumn<QString>("owner");
        QTest::addColumn<QString>("guest");
        const auto pair = [](const char *host, const char *owner, const char *guest) {
            QTest::addRow("%s and %s", owner, guest) << host << owner << guest;
        };
        pair("library_host", "host", "plugin");
        pair("library_host", "host", "shared");
        pair("library_host", "plugin", "host");
        pair("library_host", "shared", "plugin");
        pair("library_bare_host", "plugin", "second");
    }

    void twoCopiesShareOneRuntime() {
        QFETCH(QString, host);
        QFETCH(QString, owner);
        QFETCH(QString, guest);
        const auto run = [&](QString words) {
            return resultOf(host, words.replace("owner", owner).replace("guest", guest));
        };
        QCOMPARE(run("guest:look owner:make guest:look guest:make guest:same-name guest:hook owner:destroy guest:look "
                     "guest:make owner:look guest:destroy"),
                 "none|found|refused|caught|hook at scope|none|found => 0");
        QCOMPARE(run("owner:make guest:exiting-hook guest:hook owner:destroy"), "hook at scope => 0");
        QCOMPARE(run("owner:make guest:exit-in-task"), "second task => 3");
        QCOMPARE(run("owner:make owner:hook guest:throw"), "hook at exception => 1");
    }

    void aPluginThatHasUsedTheRuntimeMayBeUnloaded() {
        QCOMPARE(resultOf("library_host", "host:make host:hook plugin:same-name plugin:unload host:exit"),
                 "caught|hook at exit => 4");
    }

    void theRuntimeOutlivesThePluginThatWasFirstAndTheOneThatMadeIt() {
        QCOMPARE(resultOf("library_bare_host", "plugin:look second:make second:hook plugin:unload second:unload "
                                               "plugin:look plugin:exit"),
                 "none|found|hook at exit => 4");
    }
};

LASTCALL_TEST(CopiesTest, "copies")

} // namespace lastcall::test

#include "copies_test.moc"
