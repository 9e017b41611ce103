#include "core/engine/journal.h"
#include "core/keeper/slot_table.h"
#include "core/logs/log_format.h"
#include "core/store/log_reader.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "ui/model/preferences.h"

#include <QDateTime>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QLocalSocket>
#include <QSet>
#include <QTest>

namespace lastcall::test {

/// What the release 661f75f wrote, as record.py kept it: it all still opens, and every key of its JSON is still given.
class RecordedTest : public QObject {
    Q_OBJECT

    /// Where record.py ran the release.
    static constexpr auto recordingHome = "/tmp/lastcall-recording";

    static QString recordedPath(const QString &name) { return sourcePath("tests/process/release/661f75f/" + name); }

    static QByteArray contentOf(const QString &path) {
        QFile file(path);
        if (!file.open(QIODevice::ReadOnly))
            qFatal("cannot read %s", qPrintable(path));
        return file.readAll();
    }

    static QByteArray input(const QString &name) {
        return contentOf(sourcePath("tests/process/release/input/" + name));
    }
    static QByteArray recorded(const QString &name) { return contentOf(recordedPath(name)); }
    /// With the paths that it would have had in this scratch home.
    static QByteArray recorded(const QString &name, const ScratchStack &stack) {
        return recorded(name).replace(recordingHome, QDir(stack.home()).canonicalPath().toUtf8());
    }

    static QJsonObject parsed(const QByteArray &json) { return QJsonDocument::fromJson(json).object(); }

    /// Each key as "PARENT.KEY", and again with the type of its value unless that is null.
    static QSet<QString> keysOf(const QJsonValue &json, const QString &parent = {}) {
        QSet<QString> keys;
        for (const auto &item : json.toArray())
            keys += keysOf(item, parent);
        const QJsonObject object = json.toObject();
        for (auto entry = object.begin(); entry != object.end(); ++entry) {
            const QString key = parent + '.' + entry.key();
            keys += keysOf(entry.value(), entry.key()) << key;
            if (!entry.value().isNull())
                keys << key + " of type " + QString::number(entry.value().type());
        }
        return keys;
    }

    static QStringList keysLost(const QJsonValue &then, const QJsonValue &now) {
        if (keysOf(then).isEmpty())
            return {"the recording is empty"};
        return (keysOf(then) - keysOf(now)).values();
    }

    /// The places where `now` lacks a value of `then`, or has another. It may have further keys.
    static QStringList valuesChanged(const QJsonValue &then, const QJsonValue &now, const QString &place = {}) {
        QStringList changed;
        if (then.isObject()) {
            for (const QString &key : then.toObject().keys())
                changed += valuesChanged(then[key], now[key], place + '.' + key);
        } else if (then.isArray() && now.isArray() && then.toArray().size() == now.toArray().size()) {
            for (qsizetype index = 0; index < then.toArray().size(); ++index)
                changed += valuesChanged(then[index], now[index], place + '.' + QString::number(index));
        } else if (then != now) {
            changed.append(place);
        }
        return changed;
    }

    static QJsonArray messagesIn(const QByteArray &lines) {
        QJsonArray messages;
        for (const QByteArray &line : lines.trimmed().split('\n'))
            messages.append(parsed(line));
        return messages;
    }

    /// Each reply as "ID ok" or "ID ERROR".
    static QStringList verdicts(const QJsonArray &messages) {
        QStringList all;
        for (const auto &message : messages)
            if (const QJsonObject reply = message.toObject(); reply.contains("ok"))
                all.append(QString::number(reply["id"].toInt()) + ' ' + reply["error"].toString("ok"));
        return all;
    }

    /// Sends each request when the one before it has been answered. Gives all that came back until the engine left.
    static QJsonArray converse(const store::StackPaths &paths, const QByteArray &requests) {
        QLocalSocket socket;
        QJsonArray received;
        connect(&socket, &QLocalSocket::readyRead, [&] {
            while (socket.canReadLine())
                received.append(parsed(socket.readLine()));
        });
        socket.connectToServer(paths.controlSocket());
        qsizetype sent = 0;
        for (const QByteArray &request : requests.trimmed().split('\n')) {
            socket.write(request + '\n');
            ++sent;
            if (!eventually([&] { return verdicts(received).size() == sent; }))
                return received;
        }
        return eventually([&] { return socket.state() == QLocalSocket::UnconnectedState; }) ? received : QJsonArray();
    }

private slots:
    void aStackFileMeansWhatItMeant_data() {
        QTest::addColumn<QByteArray>("file");
        QTest::newRow("imported") << recorded("imported.yaml");
        QTest::newRow("every_key") << input("every_key.yaml");
    }

    void aStackFileMeansWhatItMeant() {
        QFETCH(const QByteArray, file);
        const QString name = QTest::currentDataTag();
        ScratchStack stack;
        stack.write(name + ".yaml", file);
        const CliResult check = stack.run({"check", "--json", "-f", name + ".yaml"});
        QVERIFY2(check.status == 0, check.error);
        const QJsonObject then = parsed(recorded("check_" + name + ".json", stack));
        QVERIFY(!then["services"].toObject().isEmpty());
        QCOMPARE(valuesChanged(then, check.json()), QStringList());
    }

    void theVerbsAndTheProtocolStillGiveEveryKey() {
        ScratchStack stack;
        stack.shareHomeWithThisProcess();
        stack.write("lastcall.yaml", input("lastcall.yaml"));
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        for (const QString &verb : QStringList{"status", "hooks"})
            QCOMPARE(keysLost(parsed(recorded(verb + ".json")), stack.run({verb, "--json"}).json()), QStringList());

        const QJsonArray then = messagesIn(recorded("received.jsonl"));
        const QJsonArray now = converse(store::StackPaths(stack.file()), input("requests.jsonl"));
        QCOMPARE(verdicts(now), verdicts(then));
        QCOMPARE(keysLost(then, now), QStringList());
        QCOMPARE(keysLost(parsed(recorded("report.json")), stack.report()), QStringList());
        QCOMPARE(stack.read("cleanup.log"), "swept\nlate\n");
    }

    void aStackHasTheSameIdAndTheSameAnnouncement() {
        const ScratchStack stack;
        stack.shareHomeWithThisProcess();
        const auto paths = store::StackPaths::recorded(recordingHome + QString("/project/lastcall.yaml"));
        QCOMPARE(paths.id().toUtf8(), recorded("stack_id"));
        stack.write(paths.announcement(), recorded("announcement"));
        QCOMPARE(store::announcedStacks(), QStringList{paths.file()});
        QVERIFY(QFile::remove(paths.announcement()));
        QCOMPARE(store::announce(paths), std::nullopt);
        QCOMPARE(stack.read(paths.announcement()), recorded("announcement"));
    }

    void aReportAndALogOpen() {
        ScratchStack stack;
        stack.shareHomeWithThisProcess();
        const store::StackPaths paths(stack.file());
        stack.write(paths.reportFolder() + "/00000001.json", recorded("stored_report.json"));
        stack.write(paths.logFolder() + "/db.log", recorded("db.log"));
        QCOMPARE(stack.outcome("stubborn"), "timed_out");
        QCOMPARE(valuesChanged(parsed(recorded("report.json")), stack.report()), QStringList());
        QCOMPARE(stack.run({"logs", "db"}).out, "accepting connections\n");
        const QByteArray stamp = recorded("db.log").split('\n').value(1).left(logs::stampSize - 1);
        QCOMPARE(store::LogReader(paths, {"db"}).read().value(0).time,
                 QDateTime::fromString(stamp, Qt::ISODateWithMs).toMSecsSinceEpoch());
    }

    void aSlotTableOpens() {
        QStringList running;
        QStringList lastWords;
        for (const keeper::Slot &slot :
             keeper::SlotTable(recordedPath("slot_table").toStdString(), os::File::Mode::Read).readAll()) {
            QVERIFY(slot.keeper.pid > 0 && slot.keeper.birth > 0);
            if (slot.phase == keeper::Slot::Phase::Running && slot.role == keeper::Role::Service)
                running.append(QString::fromStdString(slot.name));
            if (slot.phase == keeper::Slot::Phase::Ended && slot.role == keeper::Role::Hook)
                lastWords.append(QString::fromStdString(slot.name + ": " + slot.exit.text));
        }
        running.sort();
        QCOMPARE(running, QStringList({"db", "stubborn", "web"}));
        QCOMPARE(lastWords, QStringList{"leave: leaving"});
    }

    void aShutdownThatAPowerCutInterruptedIsFinishedFromItsJournal() {
        ScratchStack stack;
        stack.shareHomeWithThisProcess();
        const QByteArray journal = recorded("journal", stack);
        const engine::JournalState state = engine::parseJournal(journal).state.value();
        const QString folder = store::StackPaths(stack.file()).stateFolder();
        QCOMPARE(store::makePrivateFolder(folder), std::nullopt);
        stack.write(folder + "/journal", journal);
        stack.write(engine::slotTablePath(folder, state), recorded("slot_table"));
        stack.write("web.pid");

        stack.run({"recover"});
        QCOMPARE(stack.report()["trigger"].toString(), "quit");
        QCOMPARE(stack.outcome("leave"), "done");
        QCOMPARE(stack.outcome("gate"), "skipped");
        QCOMPARE(stack.read("cleanup.log"), "swept\nlate\n");
        QVERIFY(!QFile::exists(stack.path("web.pid")));
    }

    void theTraysSettingsOpen() {
        const ScratchStack stack;
        stack.write("tray.json", recorded("tray.json"));
        const QJsonObject then = parsed(recorded("tray.json"));
        {
            ui::Preferences preferences(stack.path("tray.json"));
            QCOMPARE(preferences.values().stacks, QStringList{recordingHome + QString("/project/quiet.yaml")});
            QCOMPARE(QString::fromLatin1(preferences.values().geometry.toBase64()), then["geometry"].toString());
            preferences.change([](ui::Preferences::Values &values) { values.appearance = ui::Appearance::Dark; });
        }
        QCOMPARE(valuesChanged(then, parsed(stack.read("tray.json"))), QStringList{".appearance"});
    }
};

LASTCALL_TEST(RecordedTest, "recorded")

} // namespace lastcall::test

#include "recorded_test_posix.moc"
