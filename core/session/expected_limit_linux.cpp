#include "core/session/bus_names_linux.h"
#include "core/session/session_waits_linux.h"
#include "core/session/session_watcher.h"
#include "core/session/wait_readers_linux.h"

#include <QEventLoop>
#include <QThread>
#include <QTimer>

namespace lastcall::session {
namespace {

constexpr std::chrono::milliseconds surveyPatience{400};

/// Asks both buses what a SessionWatcher would learn, and arms nothing.
class Survey {
public:
    explicit Survey(std::chrono::milliseconds wanted) : m_wanted(wanted) {}

    SessionWaits run() {
        visit(m_systemBus, [this] { askSystem(); });
        visit(m_sessionBus, [this] { askSession(); });
        QTimer::singleShot(surveyPatience, Qt::PreciseTimer, &m_loop, &QEventLoop::quit);
        if (m_awaited > 0)
            m_loop.exec();
        return m_waits;
    }

private:
    void visit(Bus &bus, const std::function<void()> &ask) {
        ++m_awaited;
        QObject::connect(&bus, &Bus::joined, &m_loop, [this, &bus, ask] {
            // From here on a lost bus shows as an error in answer to each question.
            bus.disconnect(&m_loop);
            ask();
            answered();
        });
        QObject::connect(&bus, &Bus::lost, &m_loop, [this, &bus] {
            bus.disconnect(&m_loop);
            answered();
        });
        bus.open();
    }

    void askSystem() {
        m_awaited += 2;
        readLogindWait(m_systemBus, [this](auto wait) {
            m_waits.logind = wait;
            answered();
        });
        readUserManagerWait(m_systemBus, [this](auto wait) {
            m_waits.userManager = wait.value_or(m_waits.userManager);
            answered();
        });
    }

    void askSession() {
        ++m_awaited;
        m_sessionBus.askIfRunning(systemdService, [this](bool running) {
            if (running) {
                m_waits.scope = scopeTimeoutFor(m_wanted);
                m_waits.scopeWorks = true;
                answered();
                return;
            }
            readGnomeWait(m_sessionBus, [this](auto wait) {
                m_waits.gnome = wait;
                answered();
            });
        });
    }

    void answered() {
        if (--m_awaited == 0)
            m_loop.quit();
    }

    std::chrono::milliseconds m_wanted;
    SessionWaits m_waits;
    int m_awaited = 0;
    QEventLoop m_loop;
    Bus m_systemBus{BusKind::System};
    Bus m_sessionBus{BusKind::Session};
};

} // namespace

std::optional<SystemLimit> expectedLimit(std::chrono::milliseconds wanted) {
    // On a thread of its own, so that none of the caller's events are handled meanwhile.
    SessionWaits waits;
    const std::unique_ptr<QThread> thread(QThread::create([&waits, wanted] { waits = Survey(wanted).run(); }));
    thread->start();
    thread->wait();
    return waits.leastLimit();
}

} // namespace lastcall::session
