#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QStandardPaths>
#include <QTcpServer>
#include <QTest>

#include <unistd.h>

namespace lastcall::test {

class RecipesTest : public QObject {
    Q_OBJECT

    /// Gives the stack the example under this heading of the manual, and a free port in `variable`.
    static quint16 useRecipe(ScratchStack &stack, const QByteArray &heading, const char *variable) {
        const QByteArray page = stack.read(sourcePath("docs/recipes.md"));
        const QByteArray fence = "```yaml\n";
        const qsizetype start = page.indexOf(fence, page.indexOf("\n## " + heading + '\n')) + fence.size();
        stack.write("lastcall.yaml", page.mid(start, page.indexOf("```", start) - start));
        QTcpServer server;
        server.listen(QHostAddress::LocalHost);
        stack.environment().insert(variable, QString::number(server.serverPort()));
        return server.serverPort();
    }

    static void runsAndStopsCleanly(ScratchStack &stack, const QString &service, const QByteArray &lastWords) {
        QVERIFY(stack.up());
        QVERIFY2(stack.service(service)["state"].toString() == "running", stack.read("up.out"));
        QVERIFY(!stack.processes().empty());
        const int status = stack.run({"down"}).status;
        const QByteArray log = stack.run({"logs"}).out;
        QVERIFY2(status == 0 && log.contains(lastWords), log);
        QVERIFY(stack.becomesEmpty());
    }

    /// Stands in for Docker. Its container is a file, which only the kill commands remove.
    static constexpr auto standInDocker = R"(#!/bin/sh
echo "$*" >> docker.calls
case "$*" in
run* | 'compose up') : > container; exec sleep 600 ;;
'rm --force my-app' | 'compose down --timeout 0') rm container ;;
*) exec sleep 600 ;;
esac
)";

private slots:
    void aContainerIsRemovedWhenItsClientIsKilled_data() {
        QTest::addColumn<QByteArray>("heading");
        QTest::newRow("run") << QByteArray("A container");
        QTest::newRow("compose") << QByteArray("Docker Compose");
    }

    /// tests/desktops/containers runs the same recipes against a real Docker.
    void aContainerIsRemovedWhenItsClientIsKilled() {
        QFETCH(QByteArray, heading);
        ScratchStack stack;
        useRecipe(stack, heading, "APP_PORT");
        stack.writeProgram("docker", standInDocker);
        stack.environment().insert("PATH", stack.path() + ':' + stack.environment().value("PATH"));
        QVERIFY(!stack.run({"check"}).text().contains("warning"));
        stack.launch({"up"});
        QVERIFY(eventually([&] { return QFile::exists(stack.path("container")); }));
        stack.launch({"down"}, "down.out");
        QVERIFY(eventually([&] { return stack.read("docker.calls").count('\n') >= 2; }));
        stack.run({"down", "--force"});
        QVERIFY(stack.becomesEmpty());
        QVERIFY2(!QFile::exists(stack.path("container")), stack.read("docker.calls"));
    }

    void postgresql() {
        if (!QFile::exists("/usr/lib/postgresql/15/bin/postgres"))
            QSKIP("`./dev packages recipes` installs PostgreSQL");
        ScratchStack stack;
        useRecipe(stack, "PostgreSQL", "PGPORT");
        if (::geteuid() == 0) {
            // It refuses to run as root.
            const QByteArray drop = "setpriv --reuid 65534 --regid 65534 --clear-groups";
            stack.write("lastcall.yaml",
                        stack.read("lastcall.yaml")
                            .replace("|| initdb", "|| " + drop + " initdb")
                            .replace("[postgres,", '[' + QByteArray(drop).replace(' ', ", ") + ", postgres,"));
            QFile::setPermissions(stack.home(), QFile::permissions(stack.home()) | QFile::ExeOther);
            QCOMPARE(::chown(qPrintable(stack.path()), 65534, 65534), 0);
        }
        runsAndStopsCleanly(stack, "postgres", "checkpoint complete");
    }

    void redis() {
        ScratchStack stack;
        useRecipe(stack, "Redis", "REDIS_PORT");
        runsAndStopsCleanly(stack, "redis", "DB saved on disk");
    }

    void nginx() {
        ScratchStack stack;
        const QByteArray port = QByteArray::number(useRecipe(stack, "nginx", "NGINX_PORT"));
        stack.write("nginx.conf", stack.read(sourcePath("tests/process/engine/real_stack/nginx.conf"))
                                      .replace("daemon off;", "")
                                      .replace("error_log stderr;", "error_log stderr notice;")
                                      .replace("FRONT_PORT", port)
                                      .replace("WORKER_PORT", port));
        runsAndStopsCleanly(stack, "nginx", "gracefully shutting down");
    }

    void jvm() {
        ScratchStack stack;
        useRecipe(stack, "A JVM", "UNUSED_PORT");
        stack.write("App.java",
                    "public class App { public static void main(String[] arguments) throws Exception {\n"
                    "  Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(\"hook ran\")));\n"
                    "  System.out.println(\"Started App\"); Thread.sleep(Long.MAX_VALUE); } }\n");
        QCOMPARE(ScratchStack::exitStatusOf(
                     stack.spawn("sh", {"-c", "javac App.java && jar cfe app.jar App App.class"}, "javac.out")),
                 0);
        runsAndStopsCleanly(stack, "app", "hook ran");
    }

    void npm() {
        if (QStandardPaths::findExecutable("npm").isEmpty())
            QSKIP("`./dev packages recipes` installs npm");
        ScratchStack stack;
        useRecipe(stack, "An npm dev server", "WEB_PORT");
        stack.environment().insert("npm_config_update_notifier", "false");
        stack.write("package.json", "{\"scripts\": {\"dev\": \"node server.js\"}}");
        stack.write("server.js",
                    "const server = require('http').createServer((request, response) => response.end());\n"
                    "process.on('SIGINT', () => setTimeout(() => { console.log('closed'); process.exit(); }, 200));\n"
                    "process.stdin.on('end', () => process.exit(1)).resume();\n"
                    "server.listen(process.env.PORT, '127.0.0.1');\n");
        runsAndStopsCleanly(stack, "web", "closed");
    }
};

LASTCALL_TEST(RecipesTest, "recipes")

} // namespace lastcall::test

#include "recipes_test_linux.moc"
