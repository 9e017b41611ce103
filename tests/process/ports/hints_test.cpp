#include "core/ports/local_port.h"
#include "core/ports/output_hints.h"
#include "core/ports/web_hints.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class HintsTest : public QObject {
    Q_OBJECT

private slots:
    void aComplaintGivesItsPort_data() {
        QTest::addColumn<QString>("output");
        QTest::addColumn<QList<int>>("numbers");
        const auto row = [](const char *name, const char *output, const QList<int> &numbers) {
            QTest::newRow(name) << output << numbers;
        };
        row("node", "Error: listen EADDRINUSE: address already in use :::3000\n    at Server.listen (node:net:1872:16)",
            {3000});
        row("redis",
            "7:M 01 Jan 2030 10:11:22.333 # Could not create server TCP listening socket *:6379: bind: Address already "
            "in use",
            {6379});
        row("postgres",
            "10:11:22 LOG: could not bind IPv4 address \"127.0.0.1\": Address already in use\nHINT: Is another "
            "postmaster already running on port 5432?",
            {5432});
        row("go", "listen tcp [::1]:8080: bind: address already in use", {8080});
        row("uvicorn", "error while attempting to bind on address ('127.0.0.1', 8000): address already in use", {8000});
        row("vite", "Error: Port 5173 is already in use", {5173});
        row("docker", "Bind for 0.0.0.0:8025 failed: port is already allocated.", {8025});
        row("windows", "listen tcp :9000: bind: Only one usage of each socket address is normally permitted.", {9000});
        row("no number", "  File \"socketserver.py\", line 472\nOSError: [Errno 98] Address already in use", {});
    }
    void aComplaintGivesItsPort() {
        QFETCH(QString, output);
        QFETCH(QList<int>, numbers);
        QCOMPARE(ports::portsSaidToBeInUse(output.split('\n')), numbers);
    }

    void otherLinesAreNoComplaint() {
        QVERIFY(!ports::portsSaidToBeInUse({"Port 5173 is in use, trying another one...", "listening on port 5174"}));
    }

    void aWebServerIsKnownByItsWords() {
        using Schemes = QMap<int, QString>;
        QCOMPARE(ports::webPortsIn({"Serving HTTP on ::1 port 8123 (http://[::1]:8123/) ..."}),
                 (Schemes{{8123, "http"}}));
        QCOMPARE(ports::webPortsIn({"Now listening on: https://0.0.0.0:7001"}), (Schemes{{7001, "https"}}));
        QCOMPARE(ports::webPortsIn({"10:11:12 Tomcat started on port(s): 8081 (http)"}), (Schemes{{8081, "http"}}));
        QCOMPARE(ports::webPortsIn({"SMTP on port 1025, HTTP on port 8025"}), Schemes());
        QCOMPARE(ports::webPortsIn({"Port: 6379   https://redis.io"}), Schemes());
    }

    void orByCustom() {
        QCOMPARE(ports::schemeByCustom("nginx", 7000), "http");
        QCOMPARE(ports::schemeByCustom("api", 8080), "http");
        QCOMPARE(ports::schemeByCustom("api", 7000), "");
        QCOMPARE(ports::schemeByCustom("redis-server", 8080), "");
        QCOMPARE(ports::schemeByCustom("node", 9229), "");
        QCOMPARE(ports::webAddress("http", QHostAddress("::"), 81), "http://localhost:81");
        QCOMPARE(ports::webAddress("http", QHostAddress("127.0.0.2"), 81), "http://127.0.0.2:81");
    }

    void onlyAListenerThatCouldAnswerIsInTheWay() {
        const auto at = [](std::uint8_t last) { return os::Listener{.port = 53, .address = {127, 0, 0, last}}; };
        const os::Listener mapped{
            .port = 53, .ipv6 = true, .address = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255, 127, 0, 0, 1}};
        QVERIFY(ports::localPortAt("localhost", 53)->meets(mapped));
        QVERIFY(!ports::localPortAt("localhost", 53)->meets(at(53)));
        QVERIFY(ports::localPortAt("127.0.0.53", 53)->meets(at(53)));
        QVERIFY(!ports::localPortAt("127.0.0.53", 53)->meets(at(1)));
        QVERIFY(!ports::localPortAt("db.example", 53));
        QVERIFY(!ports::localPortAt("192.0.2.1", 53));
    }
};

LASTCALL_TEST(HintsTest, "hints")

} // namespace lastcall::test

#include "hints_test.moc"
