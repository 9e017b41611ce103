#include "ui/shell/tray_app.h"

#include "ui/platform/desktop.h"
#include "ui/tray/tray_icon.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QEventLoop>
#include <QSessionManager>

#include <algorithm>

namespace lastcall::ui {

TrayApp::TrayApp(const QString &shell, bool quiet, const QString &activationToken) : m_workspace(shell) {
    QApplication::setQuitOnLastWindowClosed(false);
    QApplication::setWindowIcon(applicationIcon());
    applyAppearance(m_workspace.preferences().values().appearance);

    // A session manager's request to save may be a checkpoint, or a logout that is then cancelled, so it stops
    // nothing. The manager is told not to restart the app at the next login: that is what "Start at login" is for.
    qApp->installEventFilter(this);
    connect(qApp, &QGuiApplication::saveStateRequest, this,
            [](QSessionManager &session) { session.setRestartHint(QSessionManager::RestartNever); });

    // On macOS, Qt tells of a click on the Dock's icon by reporting once more that the app is active.
    connect(qApp, &QGuiApplication::applicationStateChanged, this,
            [this, last = QGuiApplication::applicationState()](Qt::ApplicationState state) mutable {
                if (std::exchange(last, state) == state && state == Qt::ApplicationActive)
                    window().present();
            });

    // At login, and when a panel restarts, the tray may be a moment in coming.
    m_trayPatience.setSingleShot(true);
    m_trayPatience.setInterval(std::chrono::seconds(5));
    connect(&m_trayPatience, &QTimer::timeout, this, [this] {
        if (!window().isVisible())
            window().present();
    });
    connect(&m_host, &TrayHost::changed, this, &TrayApp::trayChanged);
    connect(&m_workspace, &Workspace::left, this, &TrayApp::finished);
    connect(&m_workspace, &Workspace::proposalWanted, this, [this](const QString &folder) {
        window().present();
        window().proposeFor(folder);
    });
    if (!quiet)
        window().present(activationToken);
}

TrayApp::~TrayApp() = default;

MainWindow &TrayApp::window() {
    if (m_window)
        return *m_window;
    m_window = std::make_unique<MainWindow>(m_workspace);
    connect(m_window.get(), &MainWindow::quitRequested, this, [this] { quit(); });
    connect(m_window.get(), &MainWindow::closeRequested, this, [this] {
        if (m_host.kind() == TrayHost::Kind::None)
            quit();
        else
            m_window->hide();
    });
    return *m_window;
}

void TrayApp::run(const QStringList &files) {
    m_workspace.openAll(files, true);
}

void TrayApp::trayChanged() {
    if (m_host.kind() == TrayHost::Kind::None) {
        m_trayPatience.start();
        return;
    }
    m_trayPatience.stop();
    if (m_icon)
        return;
    m_icon = std::make_unique<TrayIcon>(m_workspace);
    connect(m_icon.get(), &TrayIcon::notificationClicked, this,
            [this](OpenStack *stack, const QString &service, const QString &activationToken) {
                window().present(activationToken);
                if (stack)
                    window().showStack(*stack).showService(service);
            });
    serve(m_icon->menu());
}

void TrayApp::serve(const TrayMenu &menu) {
    const auto shown = [this]() -> MainWindow & {
        window().present();
        return window();
    };
    connect(&menu, &TrayMenu::windowRequested, this, [shown] { shown(); });
    connect(&menu, &TrayMenu::logsRequested, this,
            [shown](OpenStack *stack, const QString &service) { shown().showStack(*stack).showService(service); });
    connect(&menu, &TrayMenu::terminalRequested, this,
            [shown](OpenStack *stack, const QString &service) { shown().showStack(*stack).showTerminal(service); });
    connect(&menu, &TrayMenu::hooksRequested, this,
            [shown](OpenStack *stack) { shown().showStack(*stack).showTab(StackPage::Tab::Hooks); });
    connect(&menu, &TrayMenu::addRequested, this, [shown] { shown().addService(); });
    connect(&menu, &TrayMenu::openRequested, this, [shown] { shown().openProject(); });
    connect(&menu, &TrayMenu::quitRequested, this, [this] { quit(); });
}

void TrayApp::quit(const control::StackClient::DownOptions &options) {
    leave(options, false);
}

void TrayApp::endSession(std::chrono::milliseconds allowed) {
    QEventLoop waiting;
    connect(this, &TrayApp::finished, &waiting, &QEventLoop::quit);
    // An engine that is stuck must not hold the session for good.
    QTimer::singleShot(allowed + std::chrono::seconds(1), &waiting, [this] { emit finished(false); });
    leave({.trigger = "logout", .allowed = allowed}, true);
    waiting.exec();
}

void TrayApp::leave(const control::StackClient::DownOptions &options, bool everyStack) {
    // The shutdowns begin before the window opens, because at the end of a session the display may go at any moment.
    m_workspace.leave(options, everyStack);
    if (m_window)
        m_window->closeDialogs();
    if (std::ranges::any_of(m_workspace.stacks(), everyStack ? &OpenStack::isActive : &OpenStack::isOurs))
        QTimer::singleShot(0, this, [this] { window().present(); });
}

bool TrayApp::eventFilter(QObject *watched, QEvent *event) {
    if (event->type() != QEvent::Quit || watched != qApp)
        return false;
    // The desktop's requests are spontaneous events. Qt posts others itself, for instance when the last
    // QEventLoopLocker goes after KDE's file dialog has closed, and nobody has asked for those.
    if (!event->spontaneous())
        return true;
    if (quitRequestEndsSession())
        endSession(sessionEndAllowance());
    else
        QTimer::singleShot(0, this, [this] { quit(); });
    return true;
}

} // namespace lastcall::ui
