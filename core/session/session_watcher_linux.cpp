#include "core/session/session_watcher.h"

#include "core/session/gnome_client_linux.h"
#include "core/session/logind_lock_linux.h"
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
    std::vector<std::unique_ptr<Safeguard>> safeguards;
    QTimer settling;
    bool started = false;
};

SessionWatcher::SessionWatcher(Options options, QObject *parent)
    : QObject(parent), m_platform(std::make_unique<Platform>()) {
    auto &safeguards = m_platform->safeguards;
    safeguards.push_back(std::make_unique<LogindLock>(m_platform->systemBus, options.application));
    safeguards.push_back(std::make_unique<GnomeClient>(m_platform->sessionBus, options.application));

    QTimer *settling = &m_platform->settling;
    settling->setSingleShot(true);
    connect(settling, &QTimer::timeout, this, &SessionWatcher::settled);
    if (options.shelterChildren) {
        safeguards.push_back(
            std::make_unique<SystemdScope>(m_platform->sessionBus, std::move(options.application), options.wanted));
        settling->setInterval(scopePatience);
        connect(safeguards.back().get(), &Safeguard::concluded, settling, [settling] {
            if (settling->isActive())
                settling->start(0);
        });
    }
    for (const auto &safeguard : safeguards) {
        connect(safeguard.get(), &Safeguard::changed, this, &SessionWatcher::protectionsChanged);
        connect(safeguard.get(), &Safeguard::ending, this, &SessionWatcher::ending);
    }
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

// Neither logind nor GNOME can change the reason that it shows.
void SessionWatcher::setProgress(const QString & /*text*/) {}

void SessionWatcher::release() {
    for (const auto &safeguard : m_platform->safeguards)
        safeguard->release();
}

} // namespace lastcall::session
