#pragma once

#include "core/keeper/host.h"
#include "core/keeper/slot_table.h"
#include "tests/unit/keeper/fake_terminal.h"

#include <QStringList>
#include <QTemporaryDir>

#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <thread>

namespace lastcall::test {

/// Runs a real Keeper among a fake engine, fake processes and a fake clock. Its slot table and its log are real files.
///
/// Keeper::run() blocks, so it gets a thread. That thread and the test's take turns: each event below returns when the
/// keeper has dealt with it and is waiting again, or has exited. So a test reads as a plain sequence, and has no races.
class FakeHost final : keeper::Host, keeper::Link, keeper::Tree {
public:
    static constexpr os::ProcessId mainProcess{4242, 7};
    static constexpr std::chrono::seconds stopTimeout{10};
    static constexpr keeper::StopSignal stopSignal{15, true};

    FakeHost();
    ~FakeHost() override;

    // What a test may change before it starts the keeper.
    keeper::Launch command;
    std::optional<std::string> launchProblem;
    FakeTerminal fakeTerminal;
    std::vector<keeper::LeftProcess> left;
    /// How a command that is run aside ends. It prints its folder and its environment.
    keeper::Exit sideExit{.kind = keeper::Exit::Kind::Code};
    bool engineLives = true;
    /// What Link::startEngine() answers: false stands for an engine that was started before and still runs.
    bool canStartEngine = true;

    /// Starts the keeper and sends it `command`, with the `orders` right behind.
    void start(const std::vector<keeper::Message> &orders = {});
    void startWithoutLaunch();

    // What the engine does.
    void order(const keeper::Message &message);
    void engineSends(const std::string &bytes);
    void engineStopsReading();
    void engineReadsAgain();
    void engineDies();
    /// An engine that has taken over begins to listen. The keeper finds it at its next attempt.
    void successorListens();
    /// As an engine does that has finished the shutdown.
    void deleteTable() const;

    // What the command does. Its processes never end by themselves, not even when they are killed.
    void prints(const std::string &bytes);
    /// Leaves the bytes in the pipe, for the keeper to find when it drains that.
    void printsUnnoticed(const std::string &bytes) { m_unread += bytes; }
    void notifies(const std::string &datagram);
    void startsOtherProcesses() { m_othersRun = true; }
    void mainExits(int status) { mainEnds({.kind = keeper::Exit::Kind::Code, .value = status}); }
    void mainEnds(const keeper::Exit &exit);
    void othersEnd();

    void timePasses(keeper::Clock::duration span);

    // What the keeper has done.
    bool exited() const { return m_exited; }
    bool connected() const { return m_connected; }
    bool mainRuns() const { return !m_mainExit; }
    bool othersRun() const { return m_othersRun; }
    bool hasTimer() const { return m_until.has_value(); }
    int enginesStarted() const { return m_enginesStarted; }
    /// Its calls to the tree: "launch", "adopt", "ask 15 group", "ask 15 main", "askRest 15" and "kill".
    /// A command that it runs aside is "aside COMMAND".
    const QStringList &calls() const { return m_calls; }
    /// Its slot in the table. A blank one if it has written none.
    keeper::Slot slot() const;
    /// Its slot as it was at the first call of "engineAlive", "launch", "ask" or "aside", or when it sent "Ended".
    const keeper::Slot &slotAt(const std::string &moment) const { return m_slotAt.at(moment); }
    /// The texts of the log's lines.
    QStringList log() const;

    /// What the latest engine has received.
    const std::vector<keeper::Message> &received() const { return m_received; }
    template <typename Kind>
    std::vector<Kind> received() const {
        std::vector<Kind> found;
        for (const keeper::Message &message : m_received)
            if (const auto *wanted = std::get_if<Kind>(&message))
                found.push_back(*wanted);
        return found;
    }

private:
    using Event = std::function<void(Listener &)>;
    /// Thrown through a keeper that is still waiting when the test ends.
    struct TestOver {};

    Link &link() override { return *this; }
    Tree &tree() override { return *this; }
    keeper::Terminal &terminal() override { return fakeTerminal; }
    keeper::Clock::time_point now() override { return m_now; }
    void wait(Listener &listener, std::optional<keeper::Clock::time_point> until, bool sending) override;
    void drain(Listener &listener) override;
    std::vector<keeper::LeftProcess> releaseLeft() override { return left; }
    keeper::Exit runAside(const keeper::Launch &launch, const keeper::OutputHandler &onOutput) override;

    bool engineAlive() override;
    std::size_t send(std::string_view bytes) override;
    bool reconnect(const std::string &address) override;
    bool startEngine(const keeper::Context &context) override;

    std::optional<std::string> launch(const keeper::Context &context, keeper::Launch &launch) override;
    void adopt(const keeper::Context &context, const keeper::Launch &launch) override;
    std::optional<keeper::Exit> mainExit() override { return m_mainExit; }
    bool empty() override { return m_mainExit && !m_othersRun; }
    void ask(keeper::StopSignal signal) override;
    void askRest(keeper::StopSignal signal) override;
    void kill() override { m_calls << "kill"; }
    void leave(const std::vector<std::string> &names) override { m_calls << "leave " + QString::number(names.size()); }

    /// Wakes the keeper, runs the event on its thread, and waits for the turn to come back.
    void deliver(Event event = [](Listener &) {});

    QTemporaryDir m_folder;
    keeper::Context m_context;
    keeper::SlotTable m_table;

    std::thread m_thread;
    std::mutex m_mutex;
    std::condition_variable m_turnChanged;
    bool m_keepersTurn = false;
    bool m_exited = false;
    Event m_event;

    keeper::Clock::time_point m_now;
    std::optional<keeper::Clock::time_point> m_until;
    bool m_sending = false;

    bool m_connected = true;
    bool m_engineReads = true;
    bool m_successorListens = false;
    int m_enginesStarted = 0;
    keeper::Decoder m_decoder;
    std::vector<keeper::Message> m_received;

    std::optional<keeper::Exit> m_mainExit;
    bool m_othersRun = false;
    std::string m_unread;
    QStringList m_calls;
    std::map<std::string, keeper::Slot> m_slotAt;
};

} // namespace lastcall::test
