#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QTcpServer>
#include <QTest>

#include <csignal>

namespace lastcall::test {

class RealStackTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_classes;

    static QString given(const QString &name) { return sourcePath("tests/process/engine/real_stack/" + name); }

private slots:
    void initTestCase() {
        QCOMPARE(
            QProcess::execute("javac", {"-J-XX:TieredStopAtLevel=1", "-d", m_classes.path(), given("Worker.java")}), 0);
    }

    void theWorkersLastWriteIsInTheDump_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("SIGINT") << SIGINT;
        QTest::newRow("SIGTERM") << SIGTERM;
        QTest::newRow("SIGHUP") << SIGHUP;
        QTest::newRow("down") << 0;
        QTest::newRow("engine-died") << SIGKILL;
    }

    void theWorkersLastWriteIsInTheDump() {
        QFETCH(const int, number);
        ScratchStack stack;
        stack.write("lastcall.yaml", stack.read(given("lastcall.yaml")));
        stack.environment().insert("CLASSES", m_classes.path());
        QByteArray nginx = stack.read(given("nginx.conf"));
        std::list<QTcpServer> reserved;
        for (const char *name : {"REDIS_PORT", "WORKER_PORT", "FRONT_PORT"}) {
            QVERIFY(reserved.emplace_back().listen(QHostAddress::LocalHost));
            stack.environment().insert(name, QString::number(reserved.back().serverPort()));
            nginx.replace(name, QByteArray::number(reserved.back().serverPort()));
        }
        stack.write("nginx.conf", nginx);
        reserved.clear();

        QVERIFY(stack.up());
        QVERIFY2(stack.service("nginx")["state"].toString() == "running", stack.read("up.out"));
        QVERIFY(stack.processes().size() >= 10);
        if (number == 0)
            QCOMPARE(stack.run({"down"}).status, 0);
        else
            ::kill(static_cast<pid_t>(-stack.engine().processId()), number);
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), number == 0 ? 0 : 128 + number);
        QVERIFY(stack.becomesEmpty());
        QVERIFY2(stack.read("dump.rdb").contains("last-write"), stack.read("up.out"));
        QCOMPARE(stack.step("redis")["status"].toString(), "Saving the final RDB snapshot");
        QCOMPARE(stack.report()["trigger"].toString(), QTest::currentDataTag());
        QVERIFY(stack.report()["clean"].toBool());
    }
};

LASTCALL_TEST(RealStackTest, "real_stack")

} // namespace lastcall::test

#include "real_stack_test_linux.moc"
