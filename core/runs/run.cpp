#include "core/runs/run.h"

#include "core/runs/keeper_pool.h"
#include "core/store/log_reader.h"

namespace lastcall::runs {
namespace {

using keeper::Exit;
using keeper::Slot;

constexpr int mostFailedKeepers = 4;
constexpr std::chrono::milliseconds keeperCheckInterval{100};

} // namespace

Run::Run(KeeperPool &pool, keeper::Launch launch) : QObject(&pool), m_pool(pool), m_launch(std::move(launch)) {}

void Run::stop(const keeper::Stop &order) {
    m_stop = order;
    send(order);
}

void Run::kill() {
    m_killed = true;
    send(keeper::Kill{});
}

std::vector<keeper::LeftProcess> Run::abandon() {
    disconnect();
    m_over = true;
    m_launch.slot = m_pool.recorded(slot());
    return m_pool.destroyKeeper(m_launch);
}

void Run::forwardOutput(bool on) {
    if (std::exchange(m_launch.forwardOutput, on) != on)
        send(keeper::Forward{on});
}

void Run::leave(const QStringList &programs) {
    m_launch.leave.clear();
    for (const QString &program : programs)
        m_launch.leave.push_back(program.toStdString());
    send(keeper::Leave{m_launch.leave});
}

void Run::launch() {
    if (auto channel = m_pool.newKeeper(m_launch))
        attach(std::move(channel), {});
    else
        QTimer::singleShot(keeperCheckInterval, this, &Run::onKeeperGone);
}

void Run::awaitKeeper() {
    m_inherited = true;
    if (m_channel || m_over)
        return;
    if (slot().phase != Slot::Phase::Ended && os::isAlive(slot().keeper))
        QTimer::singleShot(keeperCheckInterval, this, &Run::awaitKeeper);
    else
        QMetaObject::invokeMethod(this, &Run::onKeeperGone, Qt::QueuedConnection);
}

void Run::attach(std::unique_ptr<control::Channel> channel, keeper::Decoder decoder) {
    m_channel = std::move(channel);
    m_decoder = std::move(decoder);
    connect(m_channel.get(), &control::Channel::received, this, &Run::receive);
    connect(m_channel.get(), &control::Channel::closed, this, &Run::onKeeperGone);
    if (m_stop)
        send(*m_stop);
    if (m_killed)
        send(keeper::Kill{});
}

void Run::receive(std::string_view bytes) {
    m_decoder.feed(bytes);
    while (const auto message = m_over ? std::nullopt : m_decoder.next())
        dispatch(*message);
}

void Run::dispatch(const keeper::Message &message) {
    if (const auto *start = std::get_if<keeper::Started>(&message)) {
        m_launch.slot = start->slot;
        m_failedKeepers = 0;
        // The environment is no longer needed, and with a thousand services the copies add up. A keeper that adopts
        // the command would need it for the kill command.
        if (!m_launch.killCommand.exists())
            std::string().swap(m_launch.environment);
        emit started();
    } else if (const auto *chunk = std::get_if<keeper::Output>(&message)) {
        emit output(chunk->bytes, chunk->missedBefore);
    } else if (const auto *line = std::get_if<keeper::LastLine>(&message)) {
        if (const QString text = statusText(line->text); !text.isEmpty())
            emit said(text);
    } else if (const auto *news = std::get_if<keeper::Notified>(&message)) {
        if (news->hasStatus)
            emit said(statusText(news->status));
        emit notified(*news);
    } else if (const auto *fault = std::get_if<keeper::LogFault>(&message)) {
        emit m_pool.logFailed(QString::fromStdString(fault->cause));
    } else if (const auto *refusal = std::get_if<keeper::NoTerminal>(&message)) {
        emit m_pool.terminalRefused(QString::fromStdString(slot().name), QString::fromStdString(refusal->cause));
    } else if (const auto *prompt = std::get_if<keeper::Prompt>(&message)) {
        emit prompted(prompt->waiting ? std::optional(QString::fromStdString(prompt->text)) : std::nullopt);
    } else if (const auto *resize = std::get_if<keeper::Resize>(&message)) {
        emit resized(resize->size);
    } else if (const auto *main = std::get_if<keeper::MainEnded>(&message)) {
        emit mainEnded(main->daemonRuns);
    } else if (const auto *last = std::get_if<keeper::Ended>(&message)) {
        end(last->exit);
    }
}

void Run::onKeeperGone() {
    if (m_channel) {
        m_channel->disconnect(this);
        m_channel.release()->deleteLater();
    }
    if (m_over)
        return;
    m_launch.slot = m_pool.recorded(slot());
    const bool launched = slot().phase != Slot::Phase::Free;
    if (slot().phase == Slot::Phase::Ended) {
        end(slot().exit);
    } else if (!launched && (m_killed || m_stop || (m_inherited && slot().role == keeper::Role::Service))) {
        end({.stopRequested = true});
    } else if (++m_failedKeepers > mostFailedKeepers) {
        end({.kind = Exit::Kind::NotLaunched,
             .killed = launched && m_launch.killCommand.exists(),
             .text = "no keeper could be started for it",
             .left = m_pool.destroyKeeper(m_launch)});
    } else {
        if (launched) {
            m_adopted = true;
            m_diedWithKeeper = !os::isAlive(slot().main);
            const auto orphans = m_pool.orphansOf(slot());
            m_launch.knownMembers.insert(m_launch.knownMembers.end(), orphans.begin(), orphans.end());
            emit m_pool.keeperLost(QString::fromStdString(slot().name));
        }
        launch();
    }
}

void Run::send(keeper::Message message) {
    if (m_channel)
        m_channel->write(keeper::encode(std::move(message)));
}

void Run::end(Exit exit) {
    m_over = true;
    if (m_channel)
        m_channel->disconnect(this);
    if (const auto known = m_adopted && exit.kind == Exit::Kind::Unknown ? m_pool.orphanExit(slot()) : std::nullopt) {
        exit.kind = known->kind;
        exit.value = known->value;
    }
    m_pool.release(*this, exit);
    deleteLater();
    emit ended(exit);
}

QString statusText(std::string_view line) {
    return line.empty() ? QString() : store::plainText(QByteArray(line.data(), std::ssize(line))).trimmed();
}

} // namespace lastcall::runs
