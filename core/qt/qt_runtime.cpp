#include <lastcall/qt_runtime.h>

#include "core/hooks/thread_role.h"
#include "core/qt/gui_mailbox.h"
#include "core/session/session_watcher.h"

#include <QCoreApplication>

#include <csignal>
#include <future>

namespace lastcall {
namespace {

/// The session's end stands for SIGTERM, as it does in a Runtime on Windows.
constexpr int sessionEndStatus = 128 + SIGTERM;
constexpr std::size_t longestProgressBacklog = 1000;
constexpr std::chrono::milliseconds guiThreadWait{750};

} // namespace

struct QtRuntime::Parts {
    QtRuntime *front;
    std::shared_ptr<qt::GuiMailbox> mailbox = std::make_shared<qt::GuiMailbox>(front);
    hooks::ThreadRole role{{.whileWaiting = [this](bool mayRunProgram) {
        mailbox->runPending();
        if (mayRunProgram)
            QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
    }}};
    std::unique_ptr<session::SessionWatcher> watcher{};
    QStringList running{};
    std::unique_ptr<Runtime> owned{};
    Runtime *runtime = nullptr; ///< Still set while the Runtime's destructor runs the hooks.
    std::optional<std::stop_callback<std::function<void()>>> onClosing{};

    /// Adds the callbacks that emit the signals. They may outlive these parts, so they touch them only in jobs for the
    /// mailbox, which runs none after it is closed.
    RuntimeOptions withSignals(RuntimeOptions options) {
        options.handleSessionEnd = false;
        options.onProgress = [this, box = mailbox, earlier = options.onProgress](const HookStatus &status) {
            const bool mereReport = !status.outcome && (status.fraction || !status.text.empty());
            if (!mereReport || box->backlog() < longestProgressBacklog)
                box->post([this, status] { announce(status); });
            if (earlier)
                earlier(status);
        };
        options.onFinished = [this, box = mailbox, earlier = options.onFinished](const ShutdownReport &report) {
            // A GUI thread that is stuck in a hook takes no more jobs, and the process is being ended for it.
            const bool guiThreadIsFree = !hooks::ThreadRole::anyThreadIsBorrowed();
            if (guiThreadIsFree)
                callAndWait(*box, [this, clean = report.clean] { Q_EMIT front->finished(clean); });
            if (earlier)
                earlier(report);
            if (guiThreadIsFree)
                callAndWait(*box, [this] { releaseSession(); });
        };
        return options;
    }

    static void callAndWait(qt::GuiMailbox &box, const std::function<void()> &job) {
        const auto task = std::make_shared<std::packaged_task<void()>>(job);
        const std::future<void> done = task->get_future();
        box.post([task] { (*task)(); });
        done.wait_for(guiThreadWait);
    }

    void announce(const HookStatus &status) {
        const QString name = QString::fromStdString(status.name);
        if (status.outcome) {
            running.removeOne(name);
            Q_EMIT front->hookEnded(name, *status.outcome);
        } else if (running.contains(name)) {
            Q_EMIT front->hookProgress(name, status.fraction.value_or(-1), QString::fromStdString(status.text));
        } else {
            running << name;
            Q_EMIT front->hookStarted(name);
        }
        if (watcher && !running.isEmpty())
            watcher->setProgress(QtRuntime::tr("Waiting for %1").arg(running.first()));
    }

    void watchSession(std::chrono::milliseconds wanted) {
        watcher = std::make_unique<session::SessionWatcher>(
            session::SessionWatcher::Options{.application = QCoreApplication::applicationName(), .wanted = wanted});
        connect(watcher.get(), &session::SessionWatcher::ending, front,
                [this](const QString &trigger, const std::optional<session::SystemLimit> &limit) {
                    runtime->requestExit(sessionEndStatus, trigger.toStdString(),
                                         limit ? std::optional(limit->allowed) : std::nullopt);
                });
        watcher->start();
    }

    void releaseSession() const {
        if (watcher)
            watcher->release();
    }
};

QtRuntime::QtRuntime(RuntimeOptions options, QObject *parent) : QObject(parent), m_parts(new Parts{this}) {
    const QCoreApplication *application = QCoreApplication::instance();
    if (application == nullptr || application->thread() != thread())
        throw std::logic_error("a lastcall::QtRuntime needs the application object, and must be made on its thread");
    if (options.handleSessionEnd)
        m_parts->watchSession(options.timeout);
    m_parts->owned = std::make_unique<Runtime>(m_parts->withSignals(std::move(options)));
    m_parts->runtime = m_parts->owned.get();
    m_parts->onClosing.emplace(runtime().stopToken(), [this, box = m_parts->mailbox] {
        box->post([this] { Q_EMIT closing(QString::fromStdString(runtime().trigger())); });
    });
    // The hooks run while the windows still exist. On Windows nothing after this signal can be relied on.
    connect(application, &QCoreApplication::aboutToQuit, this, [this] { runtime().shutdown("quit"); });
}

QtRuntime::~QtRuntime() {
    m_parts->owned.reset();
    m_parts->mailbox->close();
}

Runtime &QtRuntime::runtime() {
    return *m_parts->runtime;
}

void QtRuntime::addGuiHook(HookOptions options, HookFunction function) {
    HookFunction hook;
    if (function)
        hook = [box = m_parts->mailbox, function = std::move(function)](HookContext &context) {
            box->runHook(function, context);
        };
    runtime().addHook(std::move(options), std::move(hook));
}

} // namespace lastcall
