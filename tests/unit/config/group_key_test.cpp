#include "core/config/service_names.h"
#include "core/config/stack_changes.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test::group_key {

using namespace config;

class GroupKeyTest : public QObject {
    Q_OBJECT

private slots:
    void aGroupStandsForItsServicesWhereverANameGoes() {
        const Stack stack = Project().stack("services:\n  db: x\n  api: {command: x, replicas: 2}\n"
                                            "  web: {command: x, depends_on: {all: started}}\n"
                                            "hooks: {dump: {command: x, after: back}}\n"
                                            "groups: {all: [back, db, api], back: api}\n");
        QCOMPARE(stack.groups, (QList<Group>{{"all", {"api", "db"}}, {"back", {"api"}}}));
        constexpr auto started = Dependency::Condition::Started;
        QCOMPARE(serviceOf(stack, "web").dependsOn,
                 (QList<Dependency>{{"api.1", started}, {"api.2", started}, {"db", started}}));
        QCOMPARE(stack.hooks.value(0).after, (QStringList{"api.1", "api.2"}));

        const ServiceNames names(stack);
        QCOMPARE(names.resolve("all"), (QStringList{"api.1", "api.2", "db"}));
        QCOMPARE(names.withoutGroups({"web", "all", "db"}), (QStringList{"web", "api", "db"}));
        VERIFY_CONTAINS(names.unknown({"bakc"}).value_or(""), "back");
    }

    void aBadGroupIsRefusedByLine_data() {
        QTest::addColumn<QByteArray>("groups");
        QTest::addColumn<int>("line");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char *name, const char *groups, int line, const char *cause) {
            QTest::newRow(name) << QByteArray(groups) << line << cause;
        };
        row("unknown member", "  g:\n  - api\n  - wbe\n", 6, "there is no service or group 'wbe'");
        row("empty", "  g: []\n", 4, "lists no services");
        row("nothing", "  g:\n", 4, "lists no services");
        row("a map", "  g: {api: x}\n", 4, "lists no services");
        row("a list of groups", "- api\n", 3, "'groups' must be a map");
        row("a hook", "  g: [bye]\n", 4, "'bye' is a hook");
        row("a service's name", "  web: [api]\n", 4, "duplicate name 'web'");
        row("itself", "  g: [api, g]\n", 4, "g -> g");
        row("a circle", "  g: [api, h]\n  h: [g]\n", 5, "g -> h -> g");
    }

    void aBadGroupIsRefusedByLine() {
        QFETCH(const QByteArray, groups);
        QFETCH(const int, line);
        QFETCH(const QString, cause);
        const Loaded loaded = Project().load("services: {api: x, web: x}\nhooks: {bye: x}\ngroups:\n" + groups);
        QCOMPARE(placesOf(loaded.errors), QStringList{"lastcall.yaml:" + QString::number(line)});
        VERIFY_CONTAINS(said(loaded.errors), cause);
    }

    void aServiceCannotDependOnItsOwnGroup() {
        const Loaded loaded =
            Project().load("groups: {g: [db, api]}\nservices:\n  db: x\n  api: {command: x, depends_on: g}\n");
        VERIFY_CONTAINS(said(loaded.errors), "lastcall.yaml:4: 'api' is in the group 'g'");
    }

    void groupsThatNestWithoutEndAreRefused() {
        QByteArray text = "services: {g1000: x}\ngroups:\n";
        for (int depth = 0; depth < 1000; ++depth)
            text += QString("  g%1: [g%2, g%2]\n").arg(depth).arg(depth + 1).toUtf8();
        VERIFY_CONTAINS(said(Project().load(text).errors), "groups are nested more than 64 deep");
    }

    /// To most requests, no name at all means the whole stack.
    void aGroupWhoseServicesAreNotThereIsUnknown() {
        const Stack stack = Project().stack("services: {a: x}");
        const ServiceNames names(stack.services, {{"g", {"gone"}}});
        QCOMPARE(names.withoutGroups({"g"}), QStringList{"g"});
        QVERIFY(names.unknown({"g"}));
    }

    void aChangedGroupChangesNoService() {
        const Project project;
        const Stack before = project.stack("services: {a: x, b: x}\ngroups: {g: [a]}");
        const Stack after = project.stack("services: {a: x, b: x}\ngroups: {g: [a, b]}");
        QCOMPARE(changesBetween(before, after), StackChanges{.rest = true});
    }
};

LASTCALL_TEST(GroupKeyTest, "group_key")

} // namespace lastcall::test::group_key

#include "group_key_test.moc"
