#include "tests/support/suite.h"
#include "tests/unit/keeper/fake_host.h"

#include <QRandomGenerator>
#include <QTest>

namespace lastcall::test {
namespace {

using namespace std::chrono_literals;
using namespace keeper;

/// One command, to which random things happen.
class RandomLife {
public:
    explicit RandomLife(quint32 seed) : m_random(seed) {
        m_host.command.slot.role = oneIn(3) ? Role::Hook : Role::Service;
        m_host.command.daemon = m_host.command.slot.role == Role::Service && oneIn(2);
        m_host.command.mayRunElsewhere = m_host.command.daemon && oneIn(2);
        m_host.command.forwardOutput = oneIn(2);
        m_host.canStartEngine = oneIn(2);
        m_host.start();
        if (oneIn(2))
            m_host.startsOtherProcesses();
    }

    /// The first promise that the keeper broke, or nothing.
    QString live() {
        for (int events = m_random.bounded(30); events > 0 && !over(); --events) {
            happen();
            if (QString broken = brokenPromise(); !broken.isEmpty())
                return broken;
        }
        if (!over() && oneIn(3)) {
            m_host.engineDies();
            m_host.timePasses(31s + FakeHost::stopTimeout);
            if (!over() && !m_host.calls().contains("kill"))
                return "with no engine, the command was left running";
        }
        endEverything();
        const QString broken = brokenPromise();
        return broken.isEmpty() ? wrongResult() : broken;
    }

private:
    bool oneIn(int count) { return m_random.bounded(count) == 0; }
    bool over() const { return m_host.slot().phase == Slot::Phase::Ended; }

    void happen() {
        switch (m_random.bounded(12)) {
        case 0:
            m_signalOrdered |= m_host.connected() && m_host.mainRuns();
            return m_host.order(Stop{FakeHost::stopSignal});
        case 1:
            return m_host.order(Stop{FakeHost::stopSignal, true});
        case 2:
            return m_host.order(oneIn(3) ? Message(Kill{}) : Message(Forward{oneIn(2)}));
        case 3:
            m_lines << "line " + QString::number(m_lines.size());
            return m_host.prints(m_lines.last().toStdString() + '\n');
        case 4:
            return m_host.notifies(oneIn(2) ? "READY=1" : "STATUS=busy");
        case 5:
            return m_host.engineStopsReading();
        case 6:
            return m_host.engineReadsAgain();
        case 7:
            return m_host.engineDies();
        case 8:
            m_host.successorListens();
            return m_host.timePasses(250ms);
        case 9:
            return m_host.timePasses(std::chrono::milliseconds(m_random.bounded(oneIn(4) ? 12'000 : 500)));
        case 10:
            return endMain();
        default:
            return oneIn(2) ? m_host.othersEnd() : void();
        }
    }

    void endMain() {
        if (m_host.mainRuns())
            m_host.mainExits(m_status = m_random.bounded(2));
    }

    /// A daemon that runs elsewhere ends by the order, or else when the keeper has given up on finding an engine.
    void endEverything() {
        endMain();
        m_host.othersEnd();
        m_host.timePasses(31s);
        m_host.order(Stop{FakeHost::stopSignal, true});
        m_host.engineReadsAgain();
    }

    QString brokenPromise() const {
        const qsizetype signalsSent = m_host.calls().count("ask 15 group");
        const std::vector<Message> &received = m_host.received();
        if (m_host.calls().count("launch") != 1)
            return "the command was not launched exactly once";
        if (signalsSent > 1 || (m_signalOrdered && signalsSent == 0))
            return "the stop signal was not sent exactly once";
        if (signalsSent == 1 && !(m_host.slotAt("ask").signalled && m_host.slot().signalled))
            return "the slot does not say that the signal was sent";
        if (over() && (m_host.mainRuns() || m_host.othersRun()))
            return "the slot says that the command has ended while it has processes";
        if (m_host.exited() && !over())
            return "the keeper left without a result";
        if (!std::holds_alternative<Started>(received.at(0)) || m_host.received<Started>().size() != 1)
            return "an engine did not get Started first, and once";
        if (m_host.received<Ended>().size() != (m_host.exited() && m_host.connected() ? 1U : 0U))
            return "Ended did not come once, as the keeper left";
        return {};
    }

    QString wrongResult() const {
        const Exit exit = m_host.slot().exit;
        if (!m_host.exited())
            return "the keeper outlived its command";
        if (m_host.log() != m_lines)
            return "the log is not the output";
        if (exit.value != m_status || (exit.killed && !m_host.calls().contains("kill")))
            return "the result is not how the command ended";
        if (m_host.connected() && encode(m_host.received().back()) != encode(Ended{exit}))
            return "the engine and the slot have different results";
        return {};
    }

    QRandomGenerator m_random;
    FakeHost m_host;
    QStringList m_lines;
    int m_status = 0;
    bool m_signalOrdered = false; ///< While the main process ran.
};

} // namespace

class KeeperPropertiesTest : public QObject {
    Q_OBJECT

private slots:
    void thePromisesHoldWhateverHappens() {
        for (quint32 seed = 1; seed <= 400; ++seed) {
            const QString broken = RandomLife(seed).live();
            QVERIFY2(broken.isEmpty(), qPrintable("seed " + QString::number(seed) + ": " + broken));
        }
    }
};

LASTCALL_TEST(KeeperPropertiesTest, "keeper_properties")

} // namespace lastcall::test

#include "keeper_properties_test.moc"
