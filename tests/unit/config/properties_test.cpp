#include "core/config/values.h"
#include "core/config/yaml_reader.h"
#include "core/config/yaml_writer.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QRandomGenerator>
#include <QTest>

namespace lastcall::test::properties {

using namespace config;

class PropertiesTest : public QObject {
    Q_OBJECT

    static QString awkwardText(QRandomGenerator &random) {
        static const QStringList pieces{"a",   "Z9",   " ", "\n",   "\t",  "\r", "'",      "\"",    "\\",
                                        "$",   "${A}", "#", ": ",   "- ",  "%",  "null",   "~",     "é",
                                        "😀",   "[",    "}", ",",    "&x",  "*",  "!",      "|",     "<<",
                                        "---", "=",    ";", "\x04", "...", "?",  "\u00a0", "\u2028"};
        QString text;
        for (int count = random.bounded(6); count > 0; --count)
            text += pieces[random.bounded(int(pieces.size()))];
        return text;
    }

    static Node randomTree(QRandomGenerator &random, int depth) {
        if (depth > 0 && random.bounded(4) < depth)
            return Node::scalar(awkwardText(random), {});
        Node node = depth == 0 || random.bounded(2) == 0 ? Node::map({}) : Node::list({});
        for (int count = random.bounded(4) + (depth == 0 ? 1 : 0); count > 0; --count)
            if (const QString key = node.isMap() ? awkwardText(random) : QString(); !node.find(key))
                node.add(key, randomTree(random, depth + 1));
        return node;
    }

private slots:
    void anyTreeReadsBackAsItWasWritten() {
        for (quint32 seed = 1; seed <= 2000; ++seed) {
            QRandomGenerator random(seed);
            const Node tree = randomTree(random, 0);
            const QString yaml = writeYaml(tree);
            Findings findings("written.yaml");
            bool same = false;
            try {
                same = sameValue(readYaml(decodeText(yaml.toUtf8(), 0, findings), findings), tree);
            } catch (const LoadAbandoned &) {
                same = false;
            }
            QVERIFY2(same && !findings.hasErrors(), qPrintable(said(findings.errors()) + yaml));
        }
    }

    void anyTextSurvivesDoubleQuotesInDotEnv() {
        const Project project;
        QRandomGenerator random(1);
        Variables expected;
        QString file;
        for (int i = 0; i < 1000; ++i) {
            QString value = expected[QString("V%1").arg(i)] = awkwardText(random);
            value.replace("\\", "\\\\").replace("\"", "\\\"").replace("$", "\\$").replace("\r", "\\r");
            file += QString("V%1=\"").arg(i) + value + "\"\n";
        }
        project.write(".env", file.toUtf8());
        QCOMPARE(project.stack("hooks: {h: x}").env, expected);
    }

    void anyDurationReadsBackAsItWasWritten() {
        QRandomGenerator random(1);
        for (int i = 0; i < 2000; ++i) {
            const Duration duration(random.bounded(2000) * QList{1, 100, 1000, 60'000, 999'983}[i % 5]);
            QCOMPARE(parseDuration(formatDuration(duration)), duration);
        }
    }
};

LASTCALL_TEST(PropertiesTest, "properties")

} // namespace lastcall::test::properties

#include "properties_test.moc"
