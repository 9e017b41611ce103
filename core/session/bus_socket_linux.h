#pragma once

#include <QByteArray>
#include <QObject>
#include <QSocketNotifier>

#include <memory>

namespace lastcall::session {

enum class BusKind { System, Session };

/// Finds a message bus's socket and learns whether anyone is serving it, with no thread and no call that can block.
class BusSocket : public QObject {
    Q_OBJECT

public:
    ~BusSocket() override;

    /// Leads to one of the two signals, perhaps before it returns, or to neither for as long as the bus is mute.
    void knock(BusKind kind);

signals:
    void answered(const QString &address);
    void unreachable();

private:
    void readAnswer(const QByteArray &address);
    void hangUp();

    std::unique_ptr<QSocketNotifier> m_notifier;
};

/// Has the kernel send this process SIGCONT whenever something arrives on a connection that it has to this bus.
void resumeOnInputFrom(const QString &address);

} // namespace lastcall::session
