#include "core/config/edit/entry_values.h"
#include "core/config/edit/saving.h"
#include "tests/support/brief_reader.h"
#include "tests/support/suite.h"

#include <QRandomGenerator>
#include <QTemporaryDir>
#include <QTest>

namespace lastcall::edit {

class LayersTest : public QObject {
    Q_OBJECT

    static QByteArray team() {
        return "# Ours\nservices:\n  db: serve  # the data\n  web:\n    command: run\n    cwd: site\n"
               "    env: [A=1, B=2]\n    depends_on: [db]\n    restart: always\n    ready: {tcp: 80}\n"
               "groups:\n  all: [db, web]\n";
    }

    static Layers over(const QByteArray &local) { return {Document(team()), Document(local)}; }

    /// An invalid value removes the key.
    static QString change(Layers &layers, const QString &key, const QVariant &value, Layer layer) {
        QVariantMap entry = layers.entry(servicesKey, "web");
        if (value.isValid())
            entry.insert(key, value);
        else
            entry.remove(key);
        return layers.setEntry(servicesKey, "web", entry, layer).value_or("");
    }

    static FileStates onDisk(const QTemporaryDir &folder, const QByteArray &local) {
        for (const auto &[name, bytes] : {std::pair("lastcall.yaml", team()), std::pair("lastcall.local.yaml", local)})
            if (QFile file(folder.filePath(name)); !bytes.isEmpty() && file.open(QIODevice::WriteOnly))
                file.write(bytes);
        return readFileStates(folder.filePath("lastcall.yaml"));
    }

private slots:
    void aLocalChangeHoldsOnlyWhatDiffers_data() {
        QTest::addColumn<QString>("key");
        QTest::addColumn<QVariant>("value");
        QTest::addColumn<QByteArray>("written");
        const auto row = [](const char *key, const QVariant &value, const char *written) {
            QTest::newRow(key) << QString(key) << value << QByteArray(written);
        };
        row("command", "walk", "    command: walk\n");
        row("cwd", {}, "    cwd: null\n");
        row("env", QVariantList{"A=1", "C=3"}, "    env:\n      B: null\n      C: 3\n");
        row("restart", "never", "    restart:\n      when: never\n");
        row("ready", QVariantMap{{"log", "up"}}, "    ready:\n      log: up\n      tcp: null\n");
        row("depends_on", {}, "    depends_on: null\n");
        row("watch", QVariantList{"src"}, "    watch: [src]\n");
    }

    void aLocalChangeHoldsOnlyWhatDiffers() {
        QFETCH(const QString, key);
        QFETCH(const QVariant, value);
        QFETCH(const QByteArray, written);
        Layers layers = over("# Mine\n");
        QCOMPARE(change(layers, key, value, Layer::Local), "");
        QCOMPARE(layers.local().bytes(), "# Mine\nservices:\n  web:\n" + written);
        QCOMPARE(layers.shared().bytes(), team());
    }

    void aValueThatIsSharedAgainLeavesTheLocalFile() {
        Layers layers = over("services:\n  web:\n    cwd: mine\n    env: {A: 9}  # why\n    url: x\n");
        QCOMPARE(change(layers, "cwd", "site", Layer::Local), "");
        QVERIFY(!layers.useSharedValue(servicesKey, "web", {"url"}));
        QCOMPARE(layers.local().bytes(), "services:\n  web:\n    env: {A: 9}  # why\n");
    }

    void noLocalValueGetsIntoTheSharedFile() {
        Layers layers = over("services: {web: {env: {TOKEN: secret}, cwd: mine}}");
        QVariantMap variables = layers.entry(servicesKey, "web").value("env").toMap();
        variables.insert("B", "5");
        QCOMPARE(change(layers, "env", variables, Layer::Shared), "");
        QCOMPARE(layers.shared().bytes(), team().replace("B=2", "B=5"));
    }

    void aSharedChangeThatWouldBeHiddenIsRefused() {
        Layers layers = over("services: {web: {cwd: mine}}\ngroups: {all: [db]}");
        QVERIFY(change(layers, "cwd", "other", Layer::Shared).contains("would hide this change"));
        QVERIFY(layers.setMembers("all", {"web"}, Layer::Shared));
        QCOMPARE(layers.shared().bytes(), team());
    }

    void anyChangesGiveWhatWasAskedOrARefusal() {
        const QList<std::pair<QString, QVariantList>> choices{
            {"cwd", {"site", "mine", QVariant()}},
            {"env", {QVariantMap{{"A", "1"}}, QVariantMap{{"A", "2"}, {"C", "3"}}, QVariant()}},
            {"restart", {"always", QVariantMap{{"when", "never"}, {"limit", "2"}}, QVariant()}},
            {"watch", {QVariant(QVariantList{"a"}), QVariantMap{{"paths", "b"}, {"delay", "1s"}}, QVariant()}},
            {"ready", {QVariantMap{{"tcp", "81"}}, QVariantMap{{"log", "x"}, {"timeout", "1s"}}, QVariant()}}};
        QRandomGenerator random(1);
        Layers layers = over({});
        for (int step = 0; step < 200; ++step) {
            const auto &[key, values] = choices.at(random.bounded(5));
            const Layer layer = random.bounded(2) == 0 ? Layer::Shared : Layer::Local;
            QVariantMap wanted = layers.entry(servicesKey, "web");
            wanted.remove(key);
            if (const QVariant &value = values.at(random.bounded(3)); value.isValid())
                wanted.insert(key, value);
            Layers trial = layers;
            if (const Problem problem = trial.setEntry(servicesKey, "web", wanted, layer)) {
                QVERIFY2(layer == Layer::Shared && problem->contains("would hide"),
                         problem->toUtf8() + '\n' + layers.shared().bytes() + layers.local().bytes());
                continue;
            }
            QVERIFY(differences(trial.entry(servicesKey, "web"), wanted).isEmpty());
            const auto other = [layer](const Layers &of) {
                return (layer == Layer::Local ? of.shared() : of.local()).bytes();
            };
            QCOMPARE(other(trial), other(layers));
            layers = trial;
        }
        QVERIFY(layers.shared().bytes().startsWith("# Ours\nservices:\n  db: serve  # the data\n"));
    }

    void aRenameFollowsTheNameThroughBothFiles() {
        const QByteArray local = "services:\n  db: {cwd: x}\n  mine: {command: x, depends_on: db}\n";
        Layers layers = over(local);
        QVERIFY(layers.rename(servicesKey, "db", "store", Layer::Local));
        QVERIFY(!layers.rename(servicesKey, "db", "store", Layer::Shared));
        QCOMPARE(layers.shared().bytes(), team().replace("db", "store"));
        QCOMPARE(layers.local().bytes(), QByteArray(local).replace("db", "store"));
    }

    void aRemovalEmptiesBothFilesOfTheName() {
        Layers layers =
            over("services:\n  db: {cwd: x}\n  mine: {command: x, depends_on: data}\ngroups: {data: [db]}\n");
        QVERIFY(!layers.remove(servicesKey, "db"));
        QVERIFY(!layers.shared().bytes().contains("db"));
        QCOMPARE(layers.local().bytes(), "services:\n  mine: {command: x}\n");
    }

    void aGroupCanBeChangedOrDroppedLocally() {
        Layers layers = over({});
        QVERIFY(!layers.setMembers("all", {"web"}, Layer::Local));
        QCOMPARE(layers.local().bytes(), "groups:\n  all: [web]\n");
        QVERIFY(!layers.setMembers("all", {}, Layer::Local));
        QCOMPARE(layers.local().bytes(), "groups:\n  all: null\n");
        QCOMPARE(layers.names(groupsKey), QStringList());
        QCOMPARE(layers.shared().bytes(), team());
    }

    void theSharedFileMayNotComeToNeedTheLocalOne() {
        const QTemporaryDir folder;
        const FileStates files = onDisk(folder, "services: {mine: x}\n");
        Layers layers = files.layers();
        QCOMPARE(change(layers, "depends_on", QVariantList{"mine"}, Layer::Shared), "");
        QVERIFY(saveFiles(layers, files, {}).message.contains("who do not have your lastcall.local.yaml"));
        QCOMPARE(readFileState(files.shared.path).bytes, team());
    }

    void aLocalFileThatAppearedMeanwhileIsNotOverwritten() {
        const QTemporaryDir folder;
        const FileStates files = onDisk(folder, {});
        Layers layers = files.layers();
        QCOMPARE(change(layers, "cwd", "mine", Layer::Local), "");
        onDisk(folder, "# by hand\n");
        QCOMPARE(saveFiles(layers, files, {}).result, Saved::Result::ChangedMeanwhile);
        QCOMPARE(readFileState(files.local.path).bytes, "# by hand\n");
    }

    void bothFilesAreSavedThoughAnotherProgramReadsOne() {
        const QTemporaryDir folder;
        const FileStates files = onDisk(folder, "# mine\n");
        Layers layers = files.layers();
        QCOMPARE(change(layers, "command", "ours", Layer::Shared), "");
        QCOMPARE(change(layers, "cwd", "mine", Layer::Local), "");
        const test::BriefReader reader(files.local.path);
        QVERIFY(reader.opened());
        QCOMPARE(saveFiles(layers, files, {}).message, "");
        QCOMPARE(readFileState(files.shared.path).bytes, layers.shared().bytes());
        QCOMPARE(readFileState(files.local.path).bytes, layers.local().bytes());
    }
};

LASTCALL_TEST(LayersTest, "layers")

} // namespace lastcall::edit

#include "layers_test.moc"
