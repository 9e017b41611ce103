#pragma once

#include "core/control/terminal_client.h"
#include "core/control/trigger_signals.h"
#include "ui/terminal/lent_screen.h"

#include <QEventLoop>

#include <optional>

namespace lastcall::cli {

/// Joins the user's terminal to a service's, from run to run, until the user leaves or no further run is to come.
class Attachment : public QObject {
    Q_OBJECT

public:
    struct End {
        enum class Kind {
            User,    ///< Ctrl+], a signal or a closed terminal.
            Service, ///< It is over, has been removed, or now runs without a terminal.
            Stack,
            Fault,
        };
        Kind kind = Kind::User;
        int status = 0;  ///< For User.
        QString problem; ///< For Fault.
        /// If not, the viewer has missed the end of the last run, showed only a part, or showed the alternate screen.
        bool lastScreenStays = false;
    };

    /// `stack` is connected.
    Attachment(control::StackClient &stack, QString service);

    /// Runs the event loop. The terminal is restored when this object goes.
    End run();

private:
    void view();
    void onRestarted();
    void tellHowToLeave(const QByteArray &picture);
    void onTyped(const QByteArray &keys);
    void onCaughtUp();
    void offerTerminal();
    void review();
    bool nothingIsToCome() const;
    void finish(const End &end);
    void leave(int status);

    control::StackClient &m_stack;
    QString m_service;
    QEventLoop m_loop;
    control::TriggerSignals m_signals;
    terminal::LentScreen m_screen;
    std::optional<control::TerminalClient> m_viewer; ///< While the user's terminal is ours.
    std::optional<End> m_end;
    bool m_typedSinceOffer = false;
    bool m_toldHowToLeave = false;
    bool m_toldOfWaiting = false;
};

/// The service of this name, or null.
const control::ServiceStatus *findService(const control::Snapshot &snapshot, const QString &name);
/// Whether it will not run again unless someone starts it.
bool isOver(const control::ServiceStatus &service);
bool runsWithPipes(const control::ServiceStatus &service);

} // namespace lastcall::cli
