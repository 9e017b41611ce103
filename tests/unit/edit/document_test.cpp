#include "core/config/edit/document.h"
#include "tests/support/suite.h"

#include <QRandomGenerator>
#include <QTest>

namespace lastcall::edit {

class DocumentTest : public QObject {
    Q_OBJECT

    static void row(const char *name, const char *before, const char *path, const QVariant &value, const char *after) {
        QTest::newRow(name) << QByteArray(before) << QString(path).split('.') << value << QByteArray(after);
    }

private slots:
    void changesOnlyWhatIsAsked_data() {
        QTest::addColumn<QByteArray>("before");
        QTest::addColumn<QStringList>("path");
        QTest::addColumn<QVariant>("value");
        QTest::addColumn<QByteArray>("after");
        const QVariantList ac{"a", "c"};
        row("plain", "# top\na: one   # why\nb: 2\n", "a", "two", "# top\na: two   # why\nb: 2\n");
        row("quoted", "a: 'it''s # not' # is\n", "a", "x", "a: x # is\n");
        row("folded plain", "a: one\n  two\nb: 2\n", "a", "x", "a: x\nb: 2\n");
        row("literal", "a: |\n    one\n    # two\nb: 2\n", "a", "x\ny\n", "a: |\n    x\n    y\nb: 2\n");
        row("needs quotes", "a: 1\n", "a", "echo a: b #c", "a: \"echo a: b #c\"\n");
        row("empty value", "a:  # later\nb: 2\n", "a", "x", "a: x  # later\nb: 2\n");
        row("after wide text", "é: ü\nb: 2\n", "b", "3", "é: ü\nb: 3\n");
        row("new key", "s:\n    a: 1 # one\n\n# end\nt: 2\n", "s.b.c", "x",
            "s:\n    a: 1 # one\n    b:\n        c: x\n\n# end\nt: 2\n");
        row("spaced entries", "a: 1\n\nb: 2\n", "c", "3", "a: 1\n\nb: 2\n\nc: 3\n");
        row("commented-out member", "a:\n  b: 1\n  # c: 2\n", "d", "3", "a:\n  b: 1\n  # c: 2\nd: 3\n");
        row("no last newline", "a: 1", "b", "2", "a: 1\nb: 2");
        row("empty file", "", "a.b", "c", "a:\n  b: c\n");
        row("only comments", "# mine", "a", "b", "# mine\na: b\n");
        row("empty braces", "a: {} # none\n", "a.b", "c", "a: # none\n  b: c\n");
        row("flow add", "a: {b: 1} # c\n", "a.c", "x, y", "a: {b: 1, c: \"x, y\"} # c\n");
        row("flow lines", "a: {\n  b: 1 # one\n}\n", "a.c", "2", "a: {\n  b: 1, # one\n  c: 2\n}\n");
        row("flow remove first", "a: {b: 1, c: 2}\n", "a.b", {}, "a: {c: 2}\n");
        row("flow remove last", "a: {b: 1, c: [2, 3]}\n", "a.c", {}, "a: {b: 1}\n");
        row("JSON", "{\"a\": {\"b\": \"1\"}}", "a.b", "2", "{\"a\": {\"b\": 2}}");
        row("block remove", "a:\n  b: 1 # b\n# about c\nc: 2\n", "a", {}, "# about c\nc: 2\n");
        row("remove the only one", "a: # all\n  b: 1\nc: 2\n", "a.b", {}, "a: {} # all\nc: 2\n");
        row("list remove", "l:\n- a # 1\n- b # 2\n- c # 3\n", "l", ac, "l:\n- a # 1\n- c # 3\n");
        row("list append", "l:\n  - a # 1\nm: 2\n", "l", ac, "l:\n  - a # 1\n  - c\nm: 2\n");
        row("flow list", "l: [ 'a', b ]\n", "l", ac, "l: [ 'a', c ]\n");
        row("list insert", "l:\n  - c # 3\n", "l", ac, "l:\n  - a\n  - c # 3\n");
        row("flow list insert", "l: [ 'c' ]\n", "l", ac, "l: [ a, 'c' ]\n");
        row("list into a map", "w: # all\n- a # 1\n# 2\n- c\nm: 2\n", "w", QVariantMap{{"i", "x"}, {"p", ac}},
            "w: # all\n  p:\n  - a # 1\n  # 2\n  - c\n  i: x\nm: 2\n");
        row("CRLF", "a:\r\n  b: 1 # c\r\n", "a.c.d", "2", "a:\r\n  b: 1 # c\r\n  c:\r\n    d: 2\r\n");
        row("BOM", "\xef\xbb\xbf# c\na: 1\n", "a", "2", "\xef\xbb\xbf# c\na: 2\n");
        row("Latin-1", "# caf\xe9\na: 1\n", "a", "é", "# caf\xe9\na: \"\\u00e9\"\n");
        row("merged key", "x: &x {b: 1}\na:\n  <<: *x\n", "a.b", "2", "x: &x {b: 1}\na:\n  <<: *x\n  b: 2\n");
        row("through alias", "x: &x {b: 1}\na: *x\n", "a.c", "2", "x: &x {b: 1}\na: {b: 1, c: 2}\n");
        row("unused anchor", "a: &x\n  b: &y 1\n", "a.b", "2", "a: &x\n  b: &y 2\n");
    }

    void changesOnlyWhatIsAsked() {
        QFETCH(const QByteArray, before);
        QFETCH(const QStringList, path);
        QFETCH(const QVariant, value);
        QFETCH(const QByteArray, after);
        Document document(before);
        QCOMPARE(document.bytes(), before);
        QCOMPARE(document.set(path, value).value_or(""), "");
        QCOMPARE(document.bytes(), after);
    }

    void keepsWideEncodings() {
        for (const auto encoding : {QStringConverter::Utf16LE, QStringConverter::Utf16BE, QStringConverter::Utf32LE}) {
            const auto encoded = [&](const QString &text) -> QByteArray {
                return QStringEncoder(encoding, QStringConverter::Flag::WriteBom).encode(text);
            };
            Document document(encoded("# 日本\r\na: 1\r\n"));
            QVERIFY(!document.set({"b"}, "ü"));
            QCOMPARE(document.bytes(), encoded("# 日本\r\na: 1\r\nb: ü\r\n"));
        }
    }

    void refusesAChangeThatAnAnchorWouldSpread() {
        const QByteArray text = "a: &a {b: 1}\nc: *a\nd:\n  <<: *a\n  e: 2\n";
        Document document(text);
        QVERIFY(document.set({"a", "b"}, "2").value_or("").contains("anchor"));
        QVERIFY(document.set({"a"}, {}));
        QVERIFY(document.set({"d", "b"}, {}));
        QCOMPARE(document.bytes(), text);
    }

    void refusesTextThatIsNotYaml() {
        Document document("a: 1\nb: [\n");
        QVERIFY(document.set({"a"}, "2").value_or("").startsWith("line "));
        QCOMPARE(document.bytes(), "a: 1\nb: [\n");
    }

    void refusesAliasesThatMultiply() {
        QString text = "a0: &a0 [x, x]\n";
        for (int level = 1; level < 60; ++level)
            text += QString("a%1: &a%1 [*a%2, *a%2]\n").arg(level).arg(level - 1);
        QVERIFY(Document(text.toUtf8()).problem());
    }

    void anyTextReadsBackAndSparesItsNeighbours() {
        const QStringList pieces{" ", "\n", "\t", ":", "#", "-", "'", "\"", "\\", ",",    "[",   "}", "&",
                                 "*", "!",  "|",  "?", "%", "a", "é", "😀",  "~",  "null", "---", "\r"};
        const QStringList paths{"block.b", "flow.b", "flow.new", "literal", "list", "fresh.deep"};
        QRandomGenerator random(1);
        for (int round = 0; round < 600; ++round) {
            QString text;
            for (int length = random.bounded(5); length > 0; --length)
                text += pieces.at(random.bounded(pieces.size()));
            Document document("block:\n  b: 1 # one\nflow: {b: 1} # two\nliteral: |\n  x\nlist: # three\n  - x\n");
            const QStringList path = paths.at(round % paths.size()).split('.');
            const QVariant value = path.first() == "list" ? QVariant(QVariantList{text, "y"}) : QVariant(text);
            QVERIFY2(!document.set(path, value), qPrintable(path.first() + ' ' + text.toUtf8().toHex()));
            QCOMPARE(Document(document.bytes()).value(path), value);
            for (const char *comment : {"# one", "# two", "# three"})
                QVERIFY(document.bytes().contains(comment));
        }
    }
};

LASTCALL_TEST(DocumentTest, "document")

} // namespace lastcall::edit

#include "document_test.moc"
