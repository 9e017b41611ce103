#include "ui/shell/session_listener.h"

#include "core/hooks/session_window_win.h"
#include "ui/shell/tray_app.h"

#include <QAbstractNativeEventFilter>
#include <QCoreApplication>

#include <windows.h>

namespace lastcall::ui {
namespace {

/// Qt learns of the session's end only while the app has a window, and does not make Windows wait. So a hidden window
/// of our own handles those messages, and they are kept from Qt's windows.
class SessionListener final : public QObject, QAbstractNativeEventFilter {
public:
    explicit SessionListener(TrayApp &app)
        : QObject(&app), m_app(app),
          m_window("Lastcall", {.ending = [this](const std::string &, auto allowed) { postEnding(allowed); },
                                .closeRequested = [this] { postQuit(); }}) {
        m_window.setReason(QCoreApplication::translate("Desktop", "Stopping your services").toStdString());
        qApp->installNativeEventFilter(this);
    }

    bool nativeEventFilter(const QByteArray & /*type*/, void *message, qintptr *result) override {
        const UINT kind = static_cast<MSG *>(message)->message;
        if (kind != WM_QUERYENDSESSION && kind != WM_ENDSESSION)
            return false;
        if (result)
            *result = kind == WM_QUERYENDSESSION;
        return true;
    }

private:
    void postEnding(std::chrono::milliseconds allowed) {
        const auto end = [this, allowed] {
            m_app.endSession(allowed);
            m_window.release();
        };
        QMetaObject::invokeMethod(this, end, Qt::QueuedConnection);
    }

    void postQuit() {
        QMetaObject::invokeMethod(
            this, [this] { m_app.quit(); }, Qt::QueuedConnection);
    }

    TrayApp &m_app;
    hooks::SessionWindow m_window;
};

} // namespace

void listenToSession(TrayApp &app) {
    new SessionListener(app);
}

} // namespace lastcall::ui
