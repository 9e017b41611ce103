#include "core/keeper/keeper.h"

#include "core/keeper/lone_kill.h"

#include <algorithm>

namespace lastcall::keeper {

Keeper::Keeper(Host &host, const Context &context, const SlotTable &table, Decoder decoder)
    : m_host(host), m_context(context), m_table(table), m_decoder(std::move(decoder)) {}

void Keeper::run(os::ProcessId self) {
    if (!awaitLaunch() || !begin(self))
        return;
    carryOutOrders();
    while (m_slot.exit.kind != Exit::Kind::NotLaunched && !treeIsOver()) {
        if (m_killAt && m_host.now() >= *m_killAt) {
            kill();
            runKillCommand();
        }
        if (m_search && m_host.now() >= m_search->nextAttempt()) {
            searchEngine();
            continue;
        }
        std::optional<Clock::time_point> until = m_killAt;
        if (m_search)
            until = std::min(until.value_or(Clock::time_point::max()), m_search->nextAttempt());
        if (const auto due = m_relay ? m_relay->due() : std::nullopt)
            until = std::min(until.value_or(*due), *due);
        if (m_linked)
            tellEngine();
        m_host.wait(*this, until, m_linked && !m_outbox.empty());
        if (m_relay) {
            m_relay->update(m_host.now());
            recordTranscript();
        }
        carryOutOrders();
    }
    finish();
}

void Keeper::onLinkBytes(std::string_view bytes) {
    m_decoder.feed(bytes);
}

void Keeper::onLinkLost() {
    m_linked = false;
    m_search.emplace(m_context, EngineSearch::Searcher::Keeper, m_host.now());
}

void Keeper::onOutput(std::string_view bytes) {
    if (m_relay) {
        m_lastLine.feed(m_relay->feed(bytes, m_host.now()));
        recordTranscript();
    } else {
        m_lastLine.feed(bytes);
        record(bytes);
    }
    if (m_reportsProgress && !m_status)
        m_outbox.postLastLine(m_lastLine.text());
}

void Keeper::onNotification(std::string_view text) {
    if (auto status = m_outbox.postNotification(text); status && m_reportsProgress)
        m_status = std::move(status);
}

bool Keeper::awaitLaunch() {
    std::optional<Message> first;
    while (!(first = m_decoder.next()) && m_linked && !m_decoder.broken())
        m_host.wait(*this, std::nullopt, false);
    if (!first || !std::holds_alternative<Launch>(*first))
        return false;
    m_launch = std::get<Launch>(std::move(*first));
    return true;
}

bool Keeper::begin(os::ProcessId self) {
    m_reportsProgress = m_slot.role != Role::Service || m_slot.exit.stopRequested;
    if (!m_launch.logPath.empty())
        m_log.emplace(m_launch.logPath, m_launch.logMaxBytes, m_launch.logKeep);
    for (const CopyOrder &copy : m_launch.logCopies)
        m_copies.emplace_back(copy.path, copy.maxBytes, copy.keep);

    const Slot before = m_slot;
    const bool adopting = m_slot.phase != Slot::Phase::Free;
    m_slot.keeper = self;
    if (!adopting && m_launch.wantsTerminal)
        openTerminal();

    // The slot is claimed first, and only then is the engine checked. So an engine that takes over either finds the
    // claim in the table, or can be sure that this keeper will see its engine dead and launch nothing.
    m_slot.phase = adopting ? Slot::Phase::Running : Slot::Phase::Claimed;
    m_table.write(m_slot);
    if (!m_linked || !m_host.link().engineAlive()) {
        if (!adopting)
            m_table.write(before);
        return false;
    }

    if (adopting) {
        m_slot.terminal = m_slot.terminal && m_host.terminal().adopt(m_context, m_launch);
        m_host.tree().adopt(m_context, m_launch);
    } else if (const auto problem = m_host.tree().launch(m_context, m_launch)) {
        m_slot.exit = {.kind = Exit::Kind::NotLaunched, .text = *problem};
        return true;
    }
    m_slot.phase = Slot::Phase::Running;
    m_table.write(m_slot);
    m_outbox.post(Started{m_context.token, m_slot});
    if (m_slot.terminal)
        m_relay = std::make_unique<TerminalRelay>(m_host.terminal(), m_launch.size);
    if (m_relay && adopting) // It may be waiting at a prompt, and print nothing more.
        m_relay->feed({}, m_host.now());
    if (m_slot.role == Role::KillCommand)
        startStopTimeout();
    return true;
}

void Keeper::openTerminal() {
    m_launch.size = m_launch.size.bounded();
    const std::optional<std::string> problem = m_host.terminal().open(m_context, m_launch);
    m_slot.terminal = !problem;
    if (!problem)
        return;
    m_outbox.post(NoTerminal{*problem});
    const std::string assignment = std::string(unbufferedVariable) + '=';
    if (('\0' + m_launch.environment).find('\0' + assignment) == std::string::npos)
        m_launch.environment.append(assignment).append("1").push_back('\0');
}

void Keeper::record(std::string_view bytes) {
    if (m_log)
        noteLogFault(m_log->write(bytes));
    for (logs::LogCopy &copy : m_copies)
        if (const auto problem = copy.write(bytes); problem && m_log)
            m_log->write("lastcall: " + *problem + '\n');
    if (m_linked && m_launch.forwardOutput)
        m_outbox.postOutput(bytes);
}

void Keeper::recordTranscript() {
    if (std::string &logged = m_relay->logged(); !logged.empty()) {
        record(logged);
        logged.clear();
    }
}

void Keeper::tellEngine() {
    m_outbox.flush(m_host.link());
    // While the engine is behind, a terminal's news waits in the relay, where the latest replaces the rest.
    if (!m_relay || !m_outbox.empty())
        return;
    for (Message &news : m_relay->takeNews())
        m_outbox.post(std::move(news));
    m_outbox.flush(m_host.link());
}

void Keeper::carryOutOrders() {
    while (m_slot.phase == Slot::Phase::Running) {
        const auto message = m_decoder.next();
        if (!message)
            return;
        m_killOrdered |= std::holds_alternative<Kill>(*message);
        if (const auto *order = std::get_if<Stop>(&*message))
            stop(*order);
        else if (const auto *forward = std::get_if<Forward>(&*message))
            m_launch.forwardOutput = forward->output;
        else if (std::holds_alternative<Kill>(*message))
            kill();
        else if (const auto *leave = std::get_if<Leave>(&*message))
            m_host.tree().leave(leave->names);
        else if (const auto *viewer = std::get_if<Attach>(&*message); viewer && m_relay)
            m_relay->attach(viewer->address);
    }
}

void Keeper::stop(const Stop &order) {
    m_launch.stopSignal = order.signal;
    if (m_phase == Phase::Leftovers || m_slot.signalled)
        return;
    if (!m_reportsProgress) {
        m_host.drain(*this); // Output from before the stop must not be shown as the stop's progress.
        m_lastLine = {};
        m_reportsProgress = true;
    }
    m_slot.exit.stopRequested = true;
    m_slot.signalled = !order.byCommand;
    m_table.write(m_slot);
    if (order.byCommand)
        return;
    if (m_phase == Phase::Main)
        m_host.tree().ask(order.signal);
    else
        m_host.tree().askRest(order.signal);
}

void Keeper::kill() {
    m_killAt.reset();
    m_slot.exit.killed |= !m_host.tree().empty();
    m_slot.exit.stopRequested = true;
    m_host.tree().kill();
}

void Keeper::runKillCommand() {
    if (m_linked || m_killOrdered || !m_launch.killCommand.exists() || std::exchange(m_slot.exit.killCommandRan, true))
        return;
    m_table.write(m_slot);
    runKillCommandAlone(m_host, m_launch);
}

bool Keeper::treeIsOver() {
    if (m_phase == Phase::Main) {
        const auto exit = m_host.tree().mainExit();
        if (!exit)
            return false;
        onMainEnded(*exit);
    }
    return m_phase == Phase::Elsewhere ? m_slot.exit.stopRequested : m_host.tree().empty();
}

void Keeper::onMainEnded(const Exit &exit) {
    m_slot.exit.kind = exit.kind;
    m_slot.exit.value = exit.value;
    const bool empty = m_host.tree().empty();
    const bool wentWell = exit.kind == Exit::Kind::Unknown || (exit.kind == Exit::Kind::Code && exit.value == 0);
    if (m_launch.daemon && wentWell && !m_slot.signalled && (!empty || m_launch.mayRunElsewhere)) {
        m_phase = empty ? Phase::Elsewhere : Phase::Daemon;
        m_outbox.post(MainEnded{.daemonRuns = true});
        return;
    }
    m_phase = Phase::Leftovers;
    if (empty)
        return;
    m_outbox.post(MainEnded{});
    m_host.tree().askRest(m_launch.stopSignal);
    if (!m_slot.exit.stopRequested)
        startStopTimeout();
}

void Keeper::searchEngine() {
    const EngineSearch::Result result = m_search->attempt(m_host.link(), m_host.now());
    if (result == EngineSearch::Result::Searching)
        return;
    m_search.reset();
    if (result == EngineSearch::Result::Connected) {
        m_linked = true;
        m_decoder = {};
        m_outbox.clear();
        m_outbox.post(Started{m_context.token, m_slot});
        if (m_reportsProgress)
            m_outbox.postLastLine(m_status.value_or(m_lastLine.text()));
        return;
    }
    // No engine will come, so a service stops now, out of order, rather than be left running. Any other command may run
    // on until its timeout.
    if (m_slot.role == Role::Service)
        stop({.signal = m_launch.stopSignal});
    if (m_phase == Phase::Elsewhere) // No signal reaches it.
        runKillCommand();
    startStopTimeout();
}

void Keeper::startStopTimeout() {
    if (!m_killAt)
        m_killAt = m_host.now() + std::chrono::milliseconds(m_launch.stopTimeoutMs);
}

void Keeper::noteLogFault(const std::optional<std::string> &cause) {
    if (cause && !std::exchange(m_logFailed, true))
        m_outbox.post(LogFault{*cause});
}

void Keeper::finish() {
    if (m_slot.exit.kind == Exit::Kind::NotLaunched) {
        if (m_log)
            noteLogFault(m_log->write(m_slot.exit.text + '\n'));
    } else {
        m_host.drain(*this);
        m_slot.exit.text = m_status.value_or(m_lastLine.text());
    }
    if (m_relay) {
        m_relay->finish();
        recordTranscript();
    }
    // The exit status is that of the process that started the daemon, and says nothing of how the daemon ended.
    if (m_phase == Phase::Daemon && !m_slot.exit.stopRequested)
        m_slot.exit.kind = Exit::Kind::Unknown;
    if (m_log)
        noteLogFault(m_log->finish());
    m_slot.exit.left = m_host.releaseLeft();
    m_slot.phase = Slot::Phase::Ended;
    m_table.write(m_slot);
    m_outbox.post(Ended{m_slot.exit});
    while (m_linked && (m_outbox.flush(m_host.link()), !m_outbox.empty()))
        m_host.wait(*this, std::nullopt, true);
}

} // namespace lastcall::keeper
