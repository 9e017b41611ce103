#pragma once

#include <QLocalServer>
#include <QLockFile>

#include <optional>

namespace lastcall::ui {

/// Keeps the user to one tray app: a later launch hands its request to the first, and exits.
class SingleInstance : public QObject {
    Q_OBJECT

public:
    struct Request {
        QStringList files; ///< Absolute.
        bool quiet = false;
        bool quit = false;
        QString activationToken; ///< See takeActivationToken(). An older app neither sends nor reads it.
    };

    SingleInstance();

    /// Returns nothing if this is the first instance, which is to carry out the request itself. Otherwise it sends the
    /// request to the first instance, and returns the status to exit with. A request to quit waits for the shutdowns.
    /// It blocks, so call it before there is a window.
    std::optional<int> claimOrHandOver(const Request &request);

    /// Tells those who asked this instance to quit how it went.
    void reportQuit(bool clean);

signals:
    void requested(const lastcall::ui::SingleInstance::Request &request);

private:
    std::optional<int> handOver(const Request &request) const;
    void receive(QLocalSocket *caller);

    QString m_folder;
    QLockFile m_lock;
    QLocalServer m_server;
};

} // namespace lastcall::ui
