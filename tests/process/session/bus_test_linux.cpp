#include "core/session/bus_linux.h"
#include "tests/process/session/watcher_fixture_linux.h"
#include "tests/support/suite.h"

#include <QSignalSpy>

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

private slots:
    void aReplyThatComesAtOnceIsNotOvertaken() {
        SlowToWatch bus(session::BusKind::Session);
        const QSignalSpy joins(&bus, &session::Bus::joined);
        bus.open();
        QTRY_COMPARE_WITH_TIMEOUT(joins.size(), 1, desktopPatienceMs);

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
};

LASTCALL_TEST(BusTest, "bus")

} // namespace lastcall::test

#include "bus_test_linux.moc"
