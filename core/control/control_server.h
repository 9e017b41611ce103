#pragma once

#include "core/control/protocol.h"
#include "core/control/status.h"

#include <QLocalServer>
#include <QObject>

#include <list>
#include <set>

class QLocalSocket;

namespace lastcall::control {

/// The engine's end of the protocol. No client can hold it up: one that reads too slowly misses events, and gets a
/// fresh snapshot when it has caught up.
class ControlServer : public QObject {
    Q_OBJECT

public:
    /// What the server asks of the engine.
    class Handler {
    public:
        virtual ~Handler() = default;
        virtual Snapshot snapshot() const = 0;
        virtual const ServiceStatus &service(int index) const = 0;
        virtual std::optional<store::Report> shutdownReport() const = 0;
        /// Brings Snapshot::pending up to date.
        virtual void checkFile() = 0;
        /// Brings ServiceStatus::ports up to date.
        virtual void findPorts() = 0;
        /// Every verb but Status, Watch, Check and Ports. `done` may be called at any later time.
        virtual void handle(const Request &request, const ReplyHandler &done) = 0;
        virtual void onOwnerLost() = 0;
    };

    explicit ControlServer(Handler &handler);
    ~ControlServer() override;

    /// Only the holder of the stack's lock may call this, since it replaces whatever is at the address.
    std::optional<QString> listen(const QString &address);
    void stopListening();

    /// Changes reach the watchers from the event loop, several at once.
    void snapshotChanged();
    void serviceChanged(int index);
    void stepChanged(int index);
    /// Sends the final report, and gives clients a moment to take it.
    void finish();

private:
    struct Client {
        QLocalSocket *socket = nullptr;
        bool watching = false;
        bool owner = false;
        bool behind = false;
    };

    void accept();
    void read(Client &client);
    void serve(Client &client, const Request &request);
    void catchUp(Client &client);
    void forget(QLocalSocket *socket);
    bool scheduleFlush();
    void flush();
    QByteArray snapshotEvent() const;

    Handler &m_handler;
    QLocalServer m_server;
    std::list<Client> m_clients;
    bool m_flushPending = false;
    bool m_snapshotChanged = false;
    std::set<int> m_changedServices;
    std::set<int> m_changedSteps;
};

} // namespace lastcall::control
