#pragma once

#include "core/keeper/messages.h"

#include <QObject>

#include <memory>

namespace lastcall::terminal {

/// Has the user's terminal pass on every key and show every byte unchanged, between enter() and leave(). There may be
/// one of these at a time.
///
/// On POSIX a child process, the guard, waits meanwhile. If this process dies, the guard restores the terminal.
class RawMode : public QObject {
    Q_OBJECT

public:
    /// Whether standard input and standard output are both terminals.
    static bool isAvailable();
    static screen::Size size();

    /// `reset` is what the guard writes to the terminal.
    explicit RawMode(const QByteArray &reset);
    ~RawMode() override;

    /// False while another job has the terminal. continued() then comes when this one gets it.
    bool enter();
    /// Never blocks. If `screenIsReset` is false, the guard stays, and writes `reset` when this process has ended.
    void leave(bool screenIsReset);

    /// Leaves the keys to a keeper, and returns the offer to send it. Nothing if the terminal cannot be lent, as on
    /// Windows. Keys that the keeper leaves unread for long come as typed() again.
    std::optional<keeper::Lend> lend();
    void reclaim();

signals:
    void typed(const QByteArray &keys);
    void resized();
    void hungUp();
    /// The process stops when the receivers have returned.
    void aboutToStop();
    /// The process has been stopped or in the background, and others may have used the terminal.
    void continued();

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

} // namespace lastcall::terminal
