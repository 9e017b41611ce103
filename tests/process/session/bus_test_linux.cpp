#include "core/session/bus_linux.h"
#include "tests/process/session/watcher_fixture_linux.h"
#include "tests/support/suite.h"

#include <QSet>
#include <QSignalSpy>

#include <thread>

namespace lastcall::test {

class BusTest : public WatcherFixture {
    Q_OBJECT

    /// A call's watcher becomes the bus's child just before it begins to watch. This lets the reply come first, as it
    /// does when the caller loses the processor at that moment.
    class SlowToWatch : public session::Bus {
    public:
        using Bus::Bus;
        bool slow = false;

    protected:
        void childEvent(QChildEvent *event) override {
            if (slow && event->added())
                flush();
        }
    };

    static bool joins(session::Bus &bus) {
        QSignalSpy joined(&bus, &session::Bus::joined);
        bus.open();
        return joined.wait(desktopPatienceMs) && joined.size() == 1;
    }

private slots:
    void aReplyThatComesAtOnceIsNotOvertaken() {
        SlowToWatch bus(session::BusKind::Session);
        QVERIFY(joins(bus));

        QList<int> called;
        QList<int> answered;
        for (int number = 0; number < 20; ++number) {
            bus.slow = number % 2 == 0;
            called.append(number);
            bus.callDaemon("GetId", {},
                           [&answered, number](const QDBusMessage & /*reply*/) { answered.append(number); });
        }
        bus.flush();
        QTRY_VERIFY_WITH_TIMEOUT(answered.size() >= called.size(), desktopPatienceMs);
        QCOMPARE(answered, called);
    }

    /// Qt's D-Bus thread may be passing a signal on at the very moment. Each round tries a slightly later one.
    void aBusMayBeDestroyedWhileASignalArrives() {
        QSet<QString> gone;
        session::Bus observer(session::BusKind::Session);
        QVERIFY(joins(observer));
        observer.subscribe("org.freedesktop.DBus", "NameOwnerChanged", "arg2=''");
        observer.flush();
        connect(&observer, &session::Bus::signalled, this,
                [&](const QDBusMessage &message) { gone << message.arguments().value(0).toString(); });

        QSet<QString> names;
        for (int round = 0; round < 500; ++round) {
            session::Bus bus(session::BusKind::Session);
            QVERIFY(joins(bus));
            names << bus.uniqueName();
            bus.subscribe("test.Bell", "Ring", QString("path='/round%1'").arg(round));
            bus.flush();
            observer.call(QDBusMessage::createSignal(QString("/round%1").arg(round), "test.Bell", "Ring"));
            std::this_thread::sleep_for(std::chrono::microseconds(round % 250));
        }
        QTRY_VERIFY_WITH_TIMEOUT(gone.contains(names), desktopPatienceMs);
    }
};

LASTCALL_TEST(BusTest, "bus")

} // namespace lastcall::test

#include "bus_test_linux.moc"
