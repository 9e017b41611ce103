#include "core/session/session_watcher.h"

#include "core/session/gnome_client_linux.h"
#include "core/session/logind_lock_linux.h"
#include "core/session/plasma_logout_linux.h"
#include "core/session/stall_alarm_linux.h"
#include "core/session/systemd_scope_linux.h"

#include <QTimer>

#include <utility>
#include <vector>

namespace lastcall::session {
namespace {

// Short, because children that start before a slower answer are brought into the scope afterwards.
constexpr std::chrono::milliseconds scopePatience{50};

} // namespace

class SessionWatcher::Platform {
public:
    Bus systemBus{BusKind::System};
    Bus sessionBus{BusKind::Session};
    PlasmaLogout plasmaLogout{sessionBus};
    SessionWaits waits;
    std::vector<std::unique_ptr<Safeguard>> safeguards;
    SystemdScope *scope = nullptr; ///< One of the safeguards, if children are to be sheltered.
    std::unique_ptr<SystemManager> systemManager;
    std::unique_ptr<StallAlarm> stallAlarm;
    QString unlimitedNotice; ///< The trigger of a notice that left the limit to the scope.
    QTimer settling;
    bool started = false;
};

SessionWatcher::SessionWatcher(Options options, QObject *parent)
    : QObject(parent), m_platform(std::make_unique<Platform>()) {
    auto &safeguards = m_platform->safeguards;
    safeguards.push_back(std::make_unique<LogindLock>(m_platform->systemBus, m_platform->waits, options.application));
    safeguards.push_back(std::make_unique<GnomeClient>(m_platform->sessionBus, m_platform->waits, options.application));

    QTimer *settling = &m_platform->settling;
    settling->setSingleShot(true);
    connect(settling, &QTimer::timeout, this, &SessionWatcher::settled);
    if (options.shelterChildren) {
        auto scope = std::make_unique<SystemdScope>(m_platform->sessionBus, m_platform->waits,
                                                    std::move(options.application), options.wanted);
        m_platform->scope = scope.get();
        safeguards.push_back(std::move(scope));
        m_platform->systemManager = std::make_unique<SystemManager>(m_platform->systemBus, m_platform->waits);
        connect(m_platform->systemManager.get(), &Safeguard::changed, this, &SessionWatcher::protectionsChanged);
        settling->setInterval(scopePatience);
        connect(safeguards.back().get(), &Safeguard::concluded, settling, [settling] {
            if (settling->isActive())
                settling->start(0);
        });
    }
    if (options.hasSuccessor) {
        for (Bus *bus : {&m_platform->systemBus, &m_platform->sessionBus})
            connect(bus, &Bus::joined, bus, &Bus::resumeOnMessages);
        connect(&m_platform->sessionBus, &Bus::joined, this,
                [this] { m_platform->stallAlarm = std::make_unique<StallAlarm>(m_platform->sessionBus); });
    }
    for (const auto &safeguard : safeguards) {
        connect(safeguard.get(), &Safeguard::changed, this, &SessionWatcher::protectionsChanged);
        connect(safeguard.get(), &Safeguard::ending, this, &SessionWatcher::ending);
    }

    connect(this, &SessionWatcher::ending, this,
            [this](const QString &trigger, const std::optional<SystemLimit> &limit) {
                if (!limit)
                    m_platform->unlimitedNotice = trigger;
            });
    // Without the bus nobody will say when the scope's time begins, so it is counted from now.
    connect(&m_platform->sessionBus, &Bus::lost, this, [this] {
        if (!m_platform->unlimitedNotice.isEmpty() && m_platform->waits.scope)
            emit ending(std::exchange(m_platform->unlimitedNotice, {}), m_platform->waits.unitLimit());
    });
}

SessionWatcher::~SessionWatcher() {
    release();
}

void SessionWatcher::start() {
    if (std::exchange(m_platform->started, true))
        return;
    m_platform->settling.start();
    m_platform->sessionBus.open();
    m_platform->systemBus.open();
}

QList<Protection> SessionWatcher::protections() const {
    QList<Protection> all;
    for (const auto &safeguard : m_platform->safeguards)
        all << safeguard->protection();
    return all;
}

std::optional<SystemLimit> SessionWatcher::limit() const {
    return m_platform->waits.leastLimit();
}

std::optional<SystemLimit> SessionWatcher::limitAfterSigterm() const {
    return m_platform->waits.service ? m_platform->waits.unitLimit() : std::nullopt;
}

bool SessionWatcher::isLoggingOut() const {
    return m_platform->plasmaLogout.isUnderWay();
}

void SessionWatcher::setWanted(std::chrono::milliseconds wanted) {
    if (m_platform->scope)
        m_platform->scope->setWanted(wanted);
}

// Neither logind nor GNOME can change the reason that it shows.
void SessionWatcher::setProgress(const QString & /*text*/) {}

void SessionWatcher::release() {
    for (const auto &safeguard : m_platform->safeguards)
        safeguard->release();
}

} // namespace lastcall::session
