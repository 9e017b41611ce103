#include "core/projects/stack_text.h"
#include "tests/support/suite.h"
#include "tests/unit/projects/sample_project.h"

#include <QFileInfo>
#include <QTest>

namespace lastcall::test {

/// What the detectors find together, and the file that is made of it.
class WholeProjectTest : public QObject {
    Q_OBJECT

    static constexpr auto site = "{\"scripts\": {\"dev\": \"vite\"}}";

    static SampleFiles threeParts() {
        return {{"compose.yaml", "services: {db: {image: redis}}"},
                {"backend/manage.py", "django"},
                {"frontend/package.json", R"({"scripts": {"dev": "vite"}, "dependencies": {"vue": "3"}})"}};
    }

private slots:
    void partsStartInOrderEachInItsFolder() {
        const SampleProject project(threeParts());
        QCOMPARE(project.dependencies("backend"), "containers");
        QCOMPARE(project.dependencies("frontend"), "frontend-install (containers) (backend)");
        QVERIFY(project.service("frontend-install").task);
        QCOMPARE(project.service("backend").cwd, project.proposal.folder + "/backend");
        QVERIFY(projects::stackText(project.proposal).contains("  # Django's dev server"));
    }

    void everyChoiceMakesAValidStack() {
        SampleProject project(threeParts());
        QList<projects::Candidate> &services = project.proposal.services;
        for (int choice = 1; choice < 1 << services.size(); ++choice) {
            for (int at = 0; at < services.size(); ++at)
                services[at].chosen = (choice >> at & 1) != 0;
            QCOMPARE(project.stack().services.size(), project.proposal.chosenCount());
        }
    }

    void twoServersNeverShareAPort() {
        const SampleProject project({{"a/manage.py", "django"}, {"b/manage.py", "django"}});
        QCOMPARE(project.service("a").ready.probe.port, 8000);
        QCOMPARE(project.service("b").ready.probe.port, 8001);
    }

    void nothingIsProposedTwiceOrFromTooDeep() {
        const SampleProject project({{"package.json", R"({"scripts": {"dev": "cd site && npm run dev"}})"},
                                     {"site/package.json", site},
                                     {"a/b/package.json", site},
                                     {"docs/package.json", site}});
        QCOMPARE(project.summary(), "web: npm run dev; (docs: npm run dev)");
    }

    void aFoldersNameStaysText() {
        for (const QString name : {"${HOME} & it's #1", "~", "x-ray", "lastcall", "null", "-rf", "商店"}) {
            const SampleProject project(SampleFiles{{name + "/package.json", site}});
            QCOMPARE(project.stack().services.value(0).cwd, project.proposal.folder + '/' + name);
        }
    }

    void aBrokenFileIsNamedAndTheRestIsStillFound() {
        const SampleProject project(
            {{"package.json", "{\n\"a\": 1,\noops}"}, {"compose.yaml", "services: {a: [\n"}, {"manage.py", "django"}});
        QCOMPARE(project.proposal.services.size(), 1);
        QVERIFY2(project.notes().contains("package.json was skipped. Line 3"), qPrintable(project.notes()));
        QVERIFY(project.notes().contains("compose.yaml was skipped. Line"));
        QVERIFY(project.notes().contains("python3 is not on your PATH"));
    }

    void aBrokenEnvFileDoesNotSpoilTheStack() {
        const SampleProject project({{"package.json", site}, {".env", "A=\"never closed"}});
        QCOMPARE(project.stack().services.size(), 1);
        QVERIFY(project.notes().contains(".env was skipped"));
    }

    void aTypedCommandIsKeptAsItIs() {
        SampleProject project(SampleFiles{{"package.json", site}});
        const QString line = "web --port \"${PORT:-1}\" # a: b";
        project.proposal.addCommand(line);
        QCOMPARE(project.stack().services.value(1).command.shell, line);
    }

    void aFailureToWriteIsExplained() {
        const SampleProject project(SampleFiles{{"package.json", site}});
        const auto write = [&](const QString &name) {
            return projects::writeStack(project.proposal, project.proposal.folder + name).value_or(QString());
        };
        QVERIFY(write("/nowhere/lastcall.yaml").startsWith("Cannot write"));
        QVERIFY(write("/package.json").contains("is there already"));
        QCOMPARE(QFileInfo(project.proposal.folder + "/package.json").size(), QByteArray(site).size());
    }
};

LASTCALL_TEST(WholeProjectTest, "whole_project")

} // namespace lastcall::test

#include "whole_project_test.moc"
