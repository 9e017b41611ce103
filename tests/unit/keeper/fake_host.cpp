#include "tests/unit/keeper/fake_host.h"

#include "core/keeper/keeper.h"
#include "core/logs/log_format.h"

#include <QFile>

#include <algorithm>
#include <utility>

namespace lastcall::test {

FakeHost::FakeHost()
    : m_context{.token = "token",
                .tablePath = m_folder.filePath("table").toStdString(),
                .takeOverAddress = "successor"},
      m_table(m_folder.filePath("slots").toStdString(), os::File::Mode::Create) {
    // The keeper only checks that this path exists. The slots are in another file, because Windows may keep the name
    // of a deleted file for as long as that is open.
    const os::File table(m_context.tablePath, os::File::Mode::Create);
    command = {.slot = {.index = 2, .serial = 5, .name = "web"},
               .shell = "serve",
               .stopSignal = stopSignal,
               .stopTimeoutMs = std::chrono::milliseconds(stopTimeout).count(),
               .logPath = m_folder.filePath("web.log").toStdString(),
               .logMaxBytes = 1'000'000};
}

FakeHost::~FakeHost() {
    if (!m_thread.joinable())
        return;
    deliver([](Listener &) { throw TestOver(); });
    m_thread.join();
}

void FakeHost::start(const std::vector<keeper::Message> &orders) {
    startWithoutLaunch();
    std::string bytes = keeper::encode(command);
    for (const keeper::Message &message : orders)
        bytes += keeper::encode(message);
    engineSends(bytes);
}

void FakeHost::startWithoutLaunch() {
    std::unique_lock lock(m_mutex);
    m_keepersTurn = true;
    m_thread = std::thread([this] {
        try {
            keeper::Keeper(*this, m_context, m_table).run();
        } catch (const TestOver &) {
            // The keeper has been unwound, which is all that was wanted.
        }
        const std::scoped_lock ending(m_mutex);
        m_exited = true;
        m_keepersTurn = false;
        m_turnChanged.notify_all();
    });
    m_turnChanged.wait(lock, [this] { return !m_keepersTurn; });
}

void FakeHost::order(const keeper::Message &message) {
    engineSends(keeper::encode(message));
}

void FakeHost::engineSends(const std::string &bytes) {
    if (m_connected)
        deliver([&](Listener &listener) { listener.onLinkBytes(bytes); });
}

void FakeHost::engineStopsReading() {
    m_engineReads = false;
}

void FakeHost::engineReadsAgain() {
    m_engineReads = true;
    if (m_sending)
        deliver();
}

void FakeHost::engineDies() {
    m_successorListens = false;
    if (std::exchange(m_connected, false))
        deliver([](Listener &listener) { listener.onLinkLost(); });
}

void FakeHost::successorListens() {
    m_successorListens = true;
}

void FakeHost::deleteTable() const {
    os::removeFile(m_context.tablePath);
}

void FakeHost::prints(const std::string &bytes) {
    printsUnnoticed(bytes);
    deliver([this](Listener &listener) { drain(listener); });
}

void FakeHost::notifies(const std::string &datagram) {
    deliver([&](Listener &listener) { listener.onNotification(datagram); });
}

void FakeHost::mainEnds(const keeper::Exit &exit) {
    m_mainExit = exit;
    if (m_thread.joinable())
        deliver();
}

void FakeHost::othersEnd() {
    m_othersRun = false;
    deliver();
}

void FakeHost::timePasses(keeper::Clock::duration span) {
    const keeper::Clock::time_point end = m_now + span;
    while (!m_exited && m_until && *m_until <= end) {
        m_now = std::max(m_now, *m_until);
        deliver();
    }
    m_now = end;
}

keeper::Slot FakeHost::slot() const {
    return m_table.read(command.slot.index).value_or(keeper::Slot());
}

QStringList FakeHost::log() const {
    QStringList texts;
    QFile file(QString::fromStdString(command.logPath));
    if (!file.open(QIODevice::ReadOnly))
        return texts;
    file.readLine(); // The header.
    while (!file.atEnd())
        texts << QString::fromUtf8(file.readLine().mid(logs::stampSize)).remove('\n');
    return texts;
}

void FakeHost::wait(Listener &listener, std::optional<keeper::Clock::time_point> until, bool sending) {
    m_until = until;
    m_sending = sending;
    std::unique_lock lock(m_mutex);
    m_keepersTurn = false;
    m_turnChanged.notify_all();
    m_turnChanged.wait(lock, [this] { return m_keepersTurn; });
    m_event(listener);
}

void FakeHost::drain(Listener &listener) {
    if (!m_unread.empty())
        listener.onOutput(std::exchange(m_unread, {}));
}

keeper::Exit FakeHost::runAside(const keeper::Launch &launch, const keeper::OutputHandler &onOutput) {
    m_calls << "aside " + QString::fromStdString(launch.shell);
    m_slotAt.emplace("aside", slot());
    std::string variables = launch.environment;
    std::ranges::replace(variables, '\0', ' ');
    onOutput(launch.cwd + ' ' + variables);
    return sideExit;
}

bool FakeHost::engineAlive() {
    m_slotAt.emplace("engineAlive", slot());
    return engineLives;
}

std::size_t FakeHost::send(std::string_view bytes) {
    if (!m_connected || !m_engineReads)
        return 0;
    m_decoder.feed(bytes);
    while (auto message = m_decoder.next()) {
        if (std::holds_alternative<keeper::Ended>(*message))
            m_slotAt.emplace("Ended", slot());
        m_received.push_back(std::move(*message));
    }
    return bytes.size();
}

bool FakeHost::reconnect(const std::string &address) {
    if (!m_successorListens || address != m_context.takeOverAddress)
        return false;
    m_connected = m_engineReads = true;
    m_decoder = {};
    m_received.clear();
    return true;
}

bool FakeHost::startEngine(const keeper::Context & /*context*/) {
    m_enginesStarted += canStartEngine ? 1 : 0;
    return canStartEngine;
}

std::optional<std::string> FakeHost::launch(const keeper::Context & /*context*/, keeper::Launch &launch) {
    m_calls << "launch";
    m_slotAt.emplace("launch", slot());
    if (!launchProblem)
        launch.slot.main = mainProcess;
    return launchProblem;
}

void FakeHost::adopt(const keeper::Context & /*context*/, const keeper::Launch & /*launch*/) {
    m_calls << "adopt";
}

void FakeHost::ask(keeper::StopSignal signal) {
    m_calls << "ask " + QString::number(signal.number) + (signal.wholeGroup ? " group" : " main");
    m_slotAt.emplace("ask", slot());
}

void FakeHost::askRest(keeper::StopSignal signal) {
    m_calls << "askRest " + QString::number(signal.number);
}

void FakeHost::deliver(Event event) {
    std::unique_lock lock(m_mutex);
    if (m_exited)
        return;
    m_event = std::move(event);
    m_keepersTurn = true;
    m_turnChanged.notify_all();
    m_turnChanged.wait(lock, [this] { return !m_keepersTurn; });
}

} // namespace lastcall::test
