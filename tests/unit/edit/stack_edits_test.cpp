#include "core/config/edit/saving.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

namespace lastcall::edit {

class StackEditsTest : public QObject {
    Q_OBJECT

    static QByteArray shop() {
        return "services:\n"
               "  db: {command: serve}  # the data\n"
               "  web:\n"
               "    command: run\n"
               "    depends_on: [db]\n"
               "hooks:\n"
               "  dump: {command: dump, before: [db]}\n";
    }

    static FileStates written(const QTemporaryDir &folder, const QByteArray &bytes) {
        QFile file(folder.filePath("lastcall.yaml"));
        if (file.open(QIODevice::WriteOnly))
            file.write(bytes);
        file.close();
        return readFileStates(file.fileName());
    }

    static Saved save(const Document &document, const FileStates &original) {
        return saveFiles({document, Document()}, original, {});
    }

private slots:
    void renamingFollowsReferences() {
        Layers layers{Document(shop()), Document()};
        QVERIFY(!layers.rename(servicesKey, "db", "store", Layer::Shared));
        QCOMPARE(layers.shared().bytes(), shop().replace("db", "store"));
        QVERIFY(layers.rename(servicesKey, "store", "web", Layer::Shared));
    }

    void removingDropsReferencesAndKeepsAHookInItsStage() {
        Layers layers{Document(shop()), Document()};
        QVERIFY(!layers.remove(servicesKey, "db"));
        QCOMPARE(layers.shared().bytes(),
                 "services:\n  web:\n    command: run\nhooks:\n  dump: {command: dump, stage: stop}\n");
    }

    void referencesKeepTheirConditions() {
        Document document("services:\n  a: x\n  b: x\n  c: {command: x, depends_on: [{a: started}, b]}\n");
        QVERIFY(!redirectReferences(document, "a", "z"));
        const QStringList path{servicesKey, "c", "depends_on"};
        QVERIFY(!document.set(path, withNames(document.value(path), {"z", "n"})));
        QVERIFY2(document.bytes().contains("depends_on: [{z: started}, n]"), document.bytes());
    }

    void anEntryStaysShortForAsLongAsItCan() {
        Document document("services:\n  web: run # mine\n");
        QVERIFY(!setEntry(document, servicesKey, "web", {{"command", "walk"}}));
        QCOMPARE(document.bytes(), "services:\n  web: walk # mine\n");
        QVariantMap entry = entryIn(document, servicesKey, "web");
        entry.insert("cwd", "site");
        QVERIFY(!setEntry(document, servicesKey, "web", entry));
        QCOMPARE(document.bytes(), "services:\n  web: {command: walk, cwd: site} # mine\n");
    }

    void savesAValidStack() {
        const QTemporaryDir folder;
        const FileStates original = written(folder, shop());
        Document document(original.shared.bytes);
        QVERIFY(!document.set({servicesKey, "web", "restart"}, "always"));
        QCOMPARE(save(document, original).result, Saved::Result::Written);
        QCOMPARE(readFileState(original.shared.path).bytes, shop().replace("[db]\n", "[db]\n    restart: always\n"));
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"lastcall.yaml"});
    }

    void createsTheFileAndItsFolder() {
        const QTemporaryDir folder;
        const FileStates original = readFileStates(folder.filePath("new/lastcall.yaml"));
        Document document;
        QVERIFY(!document.set({servicesKey, "web", "command"}, "run"));
        QCOMPARE(save(document, original).message, "");
        QCOMPARE(readFileState(original.shared.path).bytes, "services:\n  web:\n    command: run\n");
    }

    void convertsAnotherToolsFileOnce() {
        const QTemporaryDir folder;
        const FileState procfile{folder.filePath("Procfile"), "web: run it\n", {}};
        QVERIFY(!isOwnFormat(procfile));
        QVERIFY(!isOwnFormat({folder.filePath("compose.yaml"), "processes: {a: {command: b}}", {}}));
        const Converted converted = convertFile(procfile, {});
        QCOMPARE(converted.problem.value_or(""), "");
        const FileState own = readFileState(converted.path);
        QVERIFY(isOwnFormat(own));
        QCOMPARE(entryIn(Document(own.bytes), servicesKey, "web").value("command"), "run it");
        QVERIFY(convertFile(procfile, {}).problem);
    }

    void neverWritesAnInvalidStack() {
        const QTemporaryDir folder;
        const FileStates original = written(folder, shop());
        Document document(original.shared.bytes);
        QVERIFY(!document.set({servicesKey, "db", "depends_on"}, QVariantList{"web"}));
        QCOMPARE(save(document, original).result, Saved::Result::Invalid);
        QCOMPARE(readFileState(original.shared.path).bytes, shop());
    }

    void neverOverwritesAnEditMadeMeanwhile() {
        const QTemporaryDir folder;
        const FileStates original = written(folder, shop());
        Document document(original.shared.bytes);
        QVERIFY(!document.set({servicesKey, "web", "command"}, "other"));
        written(folder, shop() + "# from the editor\n");
        QCOMPARE(save(document, original).result, Saved::Result::ChangedMeanwhile);
        QCOMPARE(readFileState(original.shared.path).bytes, shop() + "# from the editor\n");
    }
};

LASTCALL_TEST(StackEditsTest, "stack_edits")

} // namespace lastcall::edit

#include "stack_edits_test.moc"
