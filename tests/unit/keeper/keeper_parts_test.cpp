#include "core/keeper/last_line.h"
#include "core/keeper/outbox.h"
#include "core/keeper/slot_table.h"
#include "tests/support/suite.h"

#include <QRandomGenerator>
#include <QTemporaryDir>
#include <QTest>

namespace lastcall::test {

class KeeperPartsTest : public QObject {
    Q_OBJECT

    /// Takes nothing until it is opened.
    struct SlowLink : keeper::Link {
        bool engineAlive() override { return true; }
        bool reconnect(const std::string & /*address*/) override { return false; }
        bool startEngine(const keeper::Context & /*context*/) override { return false; }
        std::size_t send(std::string_view bytes) override {
            bytes = bytes.substr(0, open ? 100000 : 0);
            decoder.feed(bytes);
            return bytes.size();
        }
        bool open = false;
        keeper::Decoder decoder;
    };

    static keeper::Launch someLaunch() {
        return {.slot = {.index = 3, .serial = 7, .role = keeper::Role::Hook, .name = "web", .main = {12, 34}},
                .arguments = {"a", "", std::string("b\0c", 3)},
                .stopSignal = {15, false},
                .knownMembers = {{1, 2}, {3, 4}}};
    }

private slots:
    void aMessageSurvivesBeingCutAnywhere() {
        const std::string bytes = keeper::encode(someLaunch());
        for (std::size_t cut = 0; cut < bytes.size(); ++cut) {
            keeper::Decoder decoder;
            decoder.feed(std::string_view(bytes).substr(0, cut));
            QVERIFY(!decoder.next());
            decoder.feed(std::string_view(bytes).substr(cut));
            const auto message = decoder.next();
            QVERIFY(message);
            QCOMPARE(std::get<keeper::Launch>(*message).arguments, someLaunch().arguments);
            QCOMPARE(keeper::encode(*message), bytes);
        }
    }

    void aMessageOfALaterVersionIsPassedOver() {
        std::string unknown = keeper::encode(keeper::Kill{});
        unknown[4] = 99;
        keeper::Decoder decoder;
        decoder.feed(unknown + keeper::encode(keeper::LastLine{"text"}));
        QCOMPARE(std::get<keeper::LastLine>(decoder.next().value()).text, "text");
    }

    void aSlotReadsBackUnlessItIsTorn() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("table").toStdString();
        const keeper::SlotTable table(path, os::File::Mode::Create);
        keeper::Slot slot = someLaunch().slot;
        slot.name = std::string(110, 'n');
        slot.exit.text = std::string(400, 't');
        QVERIFY(table.write(slot));
        QCOMPARE(table.readAll().size(), 1U);
        QCOMPARE(table.read(3).value().name, slot.name);
        QVERIFY(table.read(3).value().main == slot.main);
        QVERIFY(os::File(path, os::File::Mode::Update).writeAt(3 * 512 + 100, "?"));
        QVERIFY(!table.read(3));
    }

    void theLastLineIsTheSameHoweverTheOutputIsCut() {
        QRandomGenerator random(1);
        for (int round = 0; round < 500; ++round) {
            QByteArray output(random.bounded(30), ' ');
            for (char &byte : output)
                byte = "ab \n\r"[random.bounded(5)];
            keeper::LastLineTracker tracker;
            for (qsizetype at = 0, size = 0; at < output.size(); at += size)
                tracker.feed(output.mid(at, size = random.bounded(1, 8)).toStdString());
            const QByteArray expected = QByteArray(output).replace('\r', '\n').trimmed().split('\n').last().trimmed();
            QCOMPARE(QByteArray::fromStdString(tracker.text()).trimmed(), expected);
        }
    }

    void anEngineThatIsBehindMissesOutputButNoNews() {
        SlowLink link;
        keeper::Outbox outbox;
        const std::string chunk(100000, 'x');
        for (int count = 0; count < 200; ++count) {
            outbox.postOutput(chunk);
            outbox.postNotification(count == 150 ? "READY=1" : "STATUS=" + std::to_string(count));
            outbox.flush(link);
        }
        outbox.post(keeper::Ended{});
        link.open = true;
        while (!outbox.empty())
            outbox.flush(link);

        std::int64_t delivered = 0;
        std::int64_t missed = 0;
        keeper::Notified news;
        bool ended = false;
        while (const auto message = link.decoder.next()) {
            if (const auto *output = std::get_if<keeper::Output>(&*message)) {
                delivered += std::ssize(output->bytes);
                missed += output->missedBefore;
            } else if (const auto *notified = std::get_if<keeper::Notified>(&*message)) {
                news = *notified;
            }
            ended = std::holds_alternative<keeper::Ended>(*message);
        }
        QVERIFY(missed > 0 && ended && news.ready);
        QCOMPARE(delivered + missed, 200 * 100000);
        QCOMPARE(news.status, "199");
    }

    void anEngineThatIsBehindGetsTheNewestOutputAndTheLatestPrompt() {
        SlowLink link;
        keeper::Outbox outbox;
        std::string written;
        for (int count = 0; count < 2000; ++count) {
            const std::string chunk = std::string(10000, 'x') + std::to_string(count);
            written += chunk;
            outbox.postOutput(chunk);
            outbox.post(keeper::Prompt{true, std::to_string(count)});
        }
        link.open = true;
        while (!outbox.empty())
            outbox.flush(link);

        std::size_t reached = 0;
        std::size_t missed = 0;
        QStringList prompts;
        while (const auto message = link.decoder.next()) {
            if (const auto *output = std::get_if<keeper::Output>(&*message)) {
                missed += static_cast<std::size_t>(output->missedBefore);
                reached += static_cast<std::size_t>(output->missedBefore);
                QVERIFY(written.compare(reached, output->bytes.size(), output->bytes) == 0);
                reached += output->bytes.size();
                QVERIFY(!output->bytes.empty());
            } else {
                prompts.append(QString::fromStdString(std::get<keeper::Prompt>(*message).text));
            }
        }
        QVERIFY(missed > 0);
        QCOMPARE(reached, written.size());
        QCOMPARE(prompts, QStringList{"1999"});
    }
};

LASTCALL_TEST(KeeperPartsTest, "keeper_parts")

} // namespace lastcall::test

#include "keeper_parts_test.moc"
