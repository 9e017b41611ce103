#include "core/control/stack_client.h"

#include "core/control/protocol.h"
#include "core/logs/log_format.h"
#include "core/os/local_peer.h"
#include "core/store/json_fields.h"
#include "core/store/report_archive.h"

#include <QJsonDocument>
#include <QLocalSocket>
#include <QPointer>

#include <map>

namespace lastcall::control {

class StackClient::Impl {
public:
    enum class State { Idle, Connecting, Connected };

    Impl(StackClient &owner, store::StackPaths stack) : client(&owner), paths(std::move(stack)) {}

    void open() {
        state = State::Connecting;
        engine = {};
        connectedAt = logs::millisecondsNow();
        unsentOnlyLooks = true;
        socket = new QLocalSocket(client);
        // Queued, so that no signal is emitted from within a call to the client, and a receiver may delete the client.
        const auto ifCurrent = [this, from = QPointer(socket)](void (Impl::*handler)()) {
            return [this, from, handler] {
                if (from && from == socket)
                    (this->*handler)();
            };
        };
        connect(socket, &QLocalSocket::connected, client, ifCurrent(&Impl::greet), Qt::QueuedConnection);
        connect(socket, &QLocalSocket::readyRead, client, ifCurrent(&Impl::read), Qt::QueuedConnection);
        connect(socket, &QLocalSocket::errorOccurred, client, ifCurrent(&Impl::close), Qt::QueuedConnection);
        connect(socket, &QLocalSocket::disconnected, client, ifCurrent(&Impl::close), Qt::QueuedConnection);
        connect(socket, &QLocalSocket::readyRead, client, [this, from = socket] {
            if (from == socket)
                unread += socket->readAll();
        });
        socket->connectToServer(paths.controlSocket());
    }

    void send(Request request, Done done) {
        if (state == State::Idle) {
            if (done)
                QMetaObject::invokeMethod(
                    client, [done = std::move(done)] { done(notRunning()); }, Qt::QueuedConnection);
            return;
        }
        request.id = ++lastId;
        pending.emplace(request.id, std::move(done));
        unsent += encodeLine(toJson(request));
        const bool onlyLooks = request.verb == Verb::Check || request.verb == Verb::Ports;
        unsentOnlyLooks = unsentOnlyLooks && onlyLooks;
        if (state != State::Connected)
            return;
        // A write to an engine that has just exited makes Qt discard what is still unread, such as the final report.
        // So what may well come at that moment is left to the event loop, which reads first.
        const bool mayBeLate = onlyLooks || request.verb == Verb::Ping || snapshot.shutdown;
        if (!mayBeLate)
            return sendUnsent();
        // On Windows even a write without a flush begins at once.
        const auto write = [this] {
            if (state == State::Connected && !unsent.isEmpty() && socket->state() == QLocalSocket::ConnectedState)
                socket->write(std::exchange(unsent, {}));
        };
        QMetaObject::invokeMethod(client, write, Qt::QueuedConnection);
    }

    StackClient *client;
    store::StackPaths paths;
    QLocalSocket *socket = nullptr;
    State state = State::Idle;
    os::ProcessId engine;
    Snapshot snapshot;
    hooks::TimePoint shutdownStart;

private:
    static Reply notRunning() { return {Reply::Code::NotRunning, "the stack is not running"}; }

    void greet() {
        if (socket->state() != QLocalSocket::ConnectedState || !os::peerIsSameUser(socket->socketDescriptor())) {
            close();
            return;
        }
        // If the engine has died and its pid has gone to another process, the connection closes straight after this.
        engine = os::identify(os::peerPid(socket->socketDescriptor()));
        socket->write(encodeLine(toJson(Request{.verb = Verb::Watch})));
        // The engine then works on these while we read its snapshot.
        if (unsentOnlyLooks)
            socket->write(std::exchange(unsent, {}));
    }

    void sendUnsent() {
        if (socket->state() != QLocalSocket::ConnectedState)
            return;
        socket->write(std::exchange(unsent, {}));
        socket->flush();
    }

    /// A receiver may delete the client, or run an event loop that comes back here.
    void read() {
        const QPointer alive(client);
        if (!unread.isEmpty())
            emit client->heard();
        for (qsizetype end = 0; alive && (end = unread.indexOf('\n')) >= 0;) {
            const QJsonObject json = QJsonDocument::fromJson(unread.left(end)).object();
            unread.remove(0, end + 1);
            if (json.contains("event"))
                apply(json);
            else if (auto entry = pending.extract(json["id"].toInteger()); entry && entry.mapped())
                entry.mapped()(replyFromJson(json));
        }
    }

    void close() {
        const QPointer alive(client);
        read();
        if (!alive || !socket)
            return;
        std::exchange(socket, nullptr)->deleteLater();
        std::optional<store::Report> missed = missedReport();
        state = State::Idle;
        unread.clear();
        unsent.clear();
        const std::map<qint64, Done> unanswered = std::exchange(pending, {});
        if (missed)
            finishShutdown(std::move(*missed));
        for (const auto &[id, done] : unanswered)
            if (alive && done)
                done(notRunning());
        if (alive)
            emit client->disconnected();
    }

    /// The engine's last words can be lost, and a successor can finish before we reach it. The report is on disk by
    /// then.
    std::optional<store::Report> missedReport() const {
        const std::optional<store::Report> &seen = snapshot.shutdown;
        if (seen ? seen->finished : state != State::Connected)
            return std::nullopt;
        for (store::Report &last : store::loadReports(paths, 1))
            if (seen ? last.startedAt == seen->startedAt : last.startedAt >= connectedAt)
                return std::move(last);
        return std::nullopt;
    }

    void finishShutdown(store::Report report) {
        const QPointer alive(client);
        if (!std::exchange(snapshot.shutdown, std::move(report)))
            emit client->shutdownBegan();
        if (alive)
            emit client->shutdownFinished();
    }

    void apply(const QJsonObject &json) {
        const QString event = json["event"].toString();
        const int index = json["index"].toInt(-1);
        if (event == "snapshot") {
            replaceSnapshot(snapshotFromJson(json["snapshot"].toObject()));
        } else if (event == "service" && index >= 0 && index < snapshot.services.size()) {
            snapshot.services[index] = serviceStatusFromJson(json["service"].toObject());
            emit client->serviceChanged(index);
        } else if (event == "step" && snapshot.shutdown && index >= 0 && index < snapshot.shutdown->steps.size()) {
            snapshot.shutdown->steps[index] = store::stepReportFromJson(json["step"].toObject());
            snapshot.shutdown->duration = store::durationFrom(json["elapsed_ms"]);
            snapshot.shutdown->deadline = store::durationFrom(json["deadline_ms"]);
            emit client->stepChanged(index);
        } else if (auto report = store::reportFromJson(json["report"].toObject()); report && event == "finished") {
            finishShutdown(std::move(*report));
        }
    }

    void replaceSnapshot(Snapshot fresh) {
        const QPointer alive(client);
        const bool first = std::exchange(state, State::Connected) != State::Connected;
        const bool began = fresh.shutdown && (first || !snapshot.shutdown);
        snapshot = std::move(fresh);
        if (snapshot.shutdown)
            shutdownStart = hooks::Clock::now() - snapshot.shutdown->duration;
        sendUnsent();
        emit client->snapshotChanged();
        if (alive && first)
            emit client->connected();
        if (alive && began)
            emit client->shutdownBegan();
    }

    qint64 connectedAt = 0; ///< Milliseconds since 1970, as in a report.
    qint64 lastId = 0;
    std::map<qint64, Done> pending;
    QByteArray unsent;
    bool unsentOnlyLooks = true; ///< No request so far changes anything.
    QByteArray unread;
};

StackClient::StackClient(const QString &stackFile, QObject *parent)
    : StackClient(store::StackPaths(stackFile), parent) {}

StackClient::StackClient(store::StackPaths paths, QObject *parent)
    : QObject(parent), m_impl(std::make_unique<Impl>(*this, std::move(paths))) {}

StackClient::~StackClient() {
    if (m_impl->socket)
        m_impl->socket->disconnect(this);
}

const store::StackPaths &StackClient::paths() const {
    return m_impl->paths;
}

void StackClient::connectToEngine() {
    if (m_impl->state == Impl::State::Idle)
        m_impl->open();
}

bool StackClient::isConnected() const {
    return m_impl->state == Impl::State::Connected;
}

os::ProcessId StackClient::engineProcess() const {
    return m_impl->engine;
}

void StackClient::probe() {
    if (isConnected())
        m_impl->send({.verb = Verb::Ping}, {});
}

const Snapshot &StackClient::snapshot() const {
    return m_impl->snapshot;
}

std::chrono::milliseconds StackClient::shutdownElapsed() const {
    const auto &shutdown = m_impl->snapshot.shutdown;
    if (!shutdown || shutdown->finished)
        return shutdown ? shutdown->duration : std::chrono::milliseconds();
    return std::chrono::duration_cast<std::chrono::milliseconds>(hooks::Clock::now() - m_impl->shutdownStart);
}

void StackClient::ping(Done done) {
    m_impl->send({.verb = Verb::Ping}, std::move(done));
}

void StackClient::start(const QStringList &services, Done done) {
    m_impl->send({.verb = Verb::Start, .services = services}, std::move(done));
}

void StackClient::stop(const QStringList &services, Done done) {
    m_impl->send({.verb = Verb::Stop, .services = services}, std::move(done));
}

void StackClient::restart(const QStringList &services, Done done) {
    m_impl->send({.verb = Verb::Restart, .services = services}, std::move(done));
}

void StackClient::kill(const QStringList &services, Done done) {
    m_impl->send({.verb = Verb::Kill, .services = services}, std::move(done));
}

void StackClient::waitUntilReady(Done done) {
    m_impl->send({.verb = Verb::Wait}, std::move(done));
}

void StackClient::reload(Done done) {
    m_impl->send({.verb = Verb::Reload}, std::move(done));
}

void StackClient::checkFile(Done done) {
    m_impl->send({.verb = Verb::Check}, std::move(done));
}

void StackClient::findPorts(Done done) {
    m_impl->send({.verb = Verb::Ports}, std::move(done));
}

void StackClient::attach(const QString &service, const QString &address, Done done) {
    m_impl->send({.verb = Verb::Attach, .name = service, .address = address}, std::move(done));
}

void StackClient::addHook(const config::Hook &hook, Done done) {
    m_impl->send({.verb = Verb::AddHook, .hook = hook}, std::move(done));
}

void StackClient::removeHook(const QString &name, Done done) {
    m_impl->send({.verb = Verb::RemoveHook, .name = name}, std::move(done));
}

void StackClient::down(const DownOptions &options, Done done) {
    m_impl->send({.verb = Verb::Down, .trigger = options.trigger, .force = options.force, .allowed = options.allowed},
                 std::move(done));
}

void StackClient::skip(const QString &step, Done done) {
    m_impl->send({.verb = Verb::Skip, .name = step}, std::move(done));
}

void StackClient::own(Done done) {
    m_impl->send({.verb = Verb::Own}, std::move(done));
}

bool engineListens(const store::StackPaths &paths) {
    QLocalSocket socket;
    socket.connectToServer(paths.controlSocket());
    return socket.state() != QLocalSocket::UnconnectedState; // It is still connecting if the engine's queue is full.
}

} // namespace lastcall::control
