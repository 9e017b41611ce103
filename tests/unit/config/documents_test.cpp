#include "core/config/stack_json.h"
#include "core/config/vocabulary.h"
#include "core/config/yaml_reader.h"
#include "core/config/yaml_writer.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QTest>

namespace lastcall::test::documents {

using namespace config;

/// Holds the manual and the JSON Schema to the parser.
class DocumentsTest : public QObject {
    Q_OBJECT

    static QMap<QString, Words> sections() {
        return {{"stack", keys::stack},     {"service", keys::service},       {"hook", keys::hook},
                {"ready", keys::ready},     {"health", keys::health},         {"stop", keys::stop},
                {"restart", keys::restart}, {"dependency", keys::dependency}, {"logs", keys::logs},
                {"watch", keys::watch},     {"logFile", keys::logFile},       {"envFile", keys::envFile}};
    }

    static QJsonValue definition(const QString &name) {
        return QJsonDocument::fromJson(contentsOf(sourcePath("resources/lastcall.schema.json")))["definitions"][name];
    }

    static void collectKeys(const Node &node, QSet<QString> &all) {
        all.insert(node.key);
        for (const Node &child : node.children)
            collectKeys(child, all);
    }

    static Node without(Node node, const QString &key) {
        node.children.removeIf([&](const Node &child) { return child.key == key; });
        for (Node &child : node.children)
            child = without(child, key);
        return node;
    }

private slots:
    void theSchemaHasTheParsersKeysAndDescribesEach() {
        const auto all = sections();
        for (auto section = all.begin(); section != all.end(); ++section) {
            QStringList known = toList(section.value());
            known.sort();
            const QJsonObject properties = definition(section.key())["properties"].toObject();
            QCOMPARE(properties.keys(), known);
            QCOMPARE(definition(section.key())["additionalProperties"], false);
            for (const QString &key : known)
                QVERIFY2(properties[key]["description"].isString(), qPrintable(key));
        }
    }

    void theSchemaHasTheParsersWords() {
        const QMap<QString, Words> all{{"when", words::when},     {"condition", words::condition},
                                       {"target", words::target}, {"stage", words::stage},
                                       {"stdin", words::input},   {"envFormat", words::envFormat}};
        for (auto entry = all.begin(); entry != all.end(); ++entry)
            QCOMPARE(definition(entry.key())["anyOf"][0]["enum"], QJsonArray::fromStringList(toList(entry.value())));
    }

    void theManualAndTheSampleHaveEveryKey() {
        const QString manual = contentsOf(sourcePath("docs/stack-file.md"));
        Findings findings("lastcall.yaml");
        QSet<QString> used;
        collectKeys(readYaml({0, sample("lastcall.yaml")}, findings), used);
        for (const Words section : sections()) {
            for (const QString &key : toList(section)) {
                QVERIFY2(manual.contains(u'`' + key + u'`'), qPrintable(key));
                QVERIFY2(used.contains(key), qPrintable(key));
            }
        }
    }

    /// The sample sets every key, so taking one away has to show. Else the key is accepted and then ignored.
    void everyKeyReachesTheStackItsJournalAndCheck() {
        const Project project;
        Findings findings("lastcall.yaml");
        const Node whole = readYaml({0, sample("lastcall.yaml")}, findings);
        const Stack stack = project.stack(writeYaml(whole).toUtf8());
        QCOMPARE(storedStack(storedJson(stack)), stack);
        for (const Words section : sections()) {
            for (const QString &key : toList(section)) {
                // The sample names no file and no user, which would have to exist. Other tests cover these keys.
                if (QStringList{"env_file", "override", "format", "user"}.contains(key))
                    continue;
                const Loaded loaded = project.load(writeYaml(without(whole, key)).toUtf8());
                QVERIFY2(!loaded.stack || checkJson(*loaded.stack) != checkJson(stack), qPrintable(key));
            }
        }
    }

    void everyExampleLoads_data() {
        QTest::addColumn<QString>("example");
        QTest::addColumn<QString>("local");
        QStringList pages{"README.md"};
        for (const QString &name : QDir(sourcePath("docs")).entryList({"*.md"}))
            pages.append("docs/" + name);
        const QRegularExpression fenced("^( *)```ya?ml\r?\n(.*?)^ *```",
                                        QRegularExpression::MultilineOption |
                                            QRegularExpression::DotMatchesEverythingOption);
        for (const QString &page : pages) {
            const QString text = contentsOf(sourcePath(page));
            QString shared;
            for (const QRegularExpressionMatch &match : fenced.globalMatch(text)) {
                // An example that calls itself a local file is merged over the one before it.
                const bool isLocal = match.captured(2).trimmed().startsWith(u"# lastcall.local.yaml");
                if (!isLocal)
                    shared = match.captured(2);
                QTest::addRow("%s:%d", qPrintable(page), int(text.left(match.capturedStart()).count(u'\n') + 1))
                    << shared << (isLocal ? match.captured(2) : QString());
            }
        }
    }
    void everyExampleLoads() {
        QFETCH(QString, example);
        QFETCH(QString, local);
        Project project;
        project.environment = {{"HOME", project.folder()}, {"PATH", "/usr/bin"}};
        const QString both = example + local;
        for (const QRegularExpressionMatch &name : QRegularExpression(R"([\w./-]*\.env[\w.]*)").globalMatch(both))
            project.write(name.captured(), "");
        project.write("lastcall.local.yaml", local.toUtf8());
        Loaded loaded = project.load(example.toUtf8());
        loaded.warnings.removeIf(
            [](const Diagnostic &warning) { return warning.message.contains(u"is watched, but there is no such"); });
        QCOMPARE(said(loaded.errors + loaded.warnings), "");
    }
};

LASTCALL_TEST(DocumentsTest, "documents")

} // namespace lastcall::test::documents

#include "documents_test.moc"
