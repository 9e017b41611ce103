#include "app/cli/attachment.h"

#include "core/screen/screen.h"

#include <algorithm>

namespace lastcall::cli {
namespace {

using control::ServiceState;
using control::TerminalClient;
using terminal::LentScreen;

constexpr char leaveKey = '\x1d'; // Ctrl+]
constexpr int hangUpStatus = 129;

} // namespace

const control::ServiceStatus *findService(const control::Snapshot &snapshot, const QString &name) {
    const auto found = std::ranges::find(snapshot.services, name, &control::ServiceStatus::name);
    return found == snapshot.services.end() ? nullptr : &*found;
}

bool isOver(const control::ServiceStatus &service) {
    return service.state == ServiceState::Stopped || service.state == ServiceState::Finished ||
           service.state == ServiceState::Failed || service.state == ServiceState::Blocked ||
           service.state == ServiceState::Scheduled;
}

bool runsWithPipes(const control::ServiceStatus &service) {
    return !service.terminal &&
           (service.state == ServiceState::Running || (service.state == ServiceState::Starting && service.pid > 0));
}

Attachment::Attachment(control::StackClient &stack, QString service) : m_stack(stack), m_service(std::move(service)) {
    connect(&m_signals, &control::TriggerSignals::triggered, this,
            [this](const control::SignalTrigger &trigger) { leave(trigger.exitStatus); });
    connect(&m_screen, &LentScreen::hungUp, this, [this] { leave(hangUpStatus); });
    connect(&m_screen, &LentScreen::taken, this, &Attachment::view);
    connect(&m_screen, &LentScreen::givenBack, this, [this] { m_viewer.reset(); });
    connect(&m_screen, &LentScreen::typed, this, &Attachment::onTyped);
    connect(&m_screen, &LentScreen::caughtUp, this, &Attachment::onCaughtUp);
    connect(&stack, &control::StackClient::snapshotChanged, this, &Attachment::review);
    connect(&stack, &control::StackClient::serviceChanged, this, &Attachment::review);
    connect(&stack, &control::StackClient::disconnected, this, &Attachment::review);
}

Attachment::End Attachment::run() {
    m_loop.exec();
    End end = m_end.value_or(End());
    end.lastScreenStays = m_viewer && m_viewer->hasShownEnd();
    return end;
}

void Attachment::view() {
    TerminalClient *viewer = &m_viewer.emplace(m_stack, m_service, terminal::RawMode::size());
    viewer->makeRigid();
    connect(&m_screen, &LentScreen::resized, viewer, &TerminalClient::resize);
    connect(viewer, &TerminalClient::restarted, this, &Attachment::onRestarted);
    connect(viewer, &TerminalClient::output, this, [this, viewer](const QByteArray &bytes) {
        m_screen.show(bytes);
        if (!std::exchange(m_toldHowToLeave, true))
            tellHowToLeave(bytes);
        viewer->setPaused(!m_screen.keepsUp());
        offerTerminal();
    });
    connect(viewer, &TerminalClient::returned, this, [this](const QByteArray &keys) {
        m_screen.reclaimFromKeeper();
        if (!keys.isEmpty())
            onTyped(keys);
    });
    connect(viewer, &TerminalClient::ended, &m_screen, &LentScreen::settle);
    connect(viewer, &TerminalClient::detached, this, &Attachment::review);
    connect(viewer, &TerminalClient::failed, this,
            [this](const QString &problem) { finish({.kind = End::Kind::Fault, .problem = problem}); });
    review();
}

void Attachment::onRestarted() {
    m_screen.startAfresh();
    m_toldOfWaiting = false;
}

/// `picture` has just drawn the whole screen.
void Attachment::tellHowToLeave(const QByteArray &picture) {
    const QByteArray hint = " Ctrl+] leaves ";
    screen::Screen shown(terminal::RawMode::size());
    shown.feed(picture.toStdString(), {});
    m_screen.label(hint, shown.firstRowWithRoom(static_cast<int>(hint.size()) + 1).value_or(0));
}

void Attachment::onTyped(const QByteArray &keys) {
    m_typedSinceOffer = true;
    const qsizetype leaveAt = keys.indexOf(leaveKey);
    if (m_viewer && leaveAt != 0)
        m_viewer->type(leaveAt < 0 ? keys : keys.first(leaveAt));
    if (leaveAt >= 0)
        leave(0);
}

void Attachment::onCaughtUp() {
    if (m_viewer)
        m_viewer->setPaused(!m_screen.keepsUp());
    offerTerminal();
    if (m_end && m_screen.hasShownAll())
        m_loop.quit();
}

/// While the user types, the keeper answers sooner if it has the terminal itself.
void Attachment::offerTerminal() {
    if (!m_typedSinceOffer || m_end || !m_viewer || !m_viewer->isAttached() || !m_screen.keepsUp() ||
        !m_screen.hasShownAll())
        return;
    m_typedSinceOffer = false;
    if (std::optional<keeper::Lend> offer = m_screen.lendToKeeper())
        m_viewer->lend(std::move(*offer));
}

void Attachment::review() {
    // The keeper's last output may come after the engine's news.
    if (m_end || (m_viewer && m_viewer->isAttached()))
        return;
    if (!m_stack.isConnected()) {
        finish({End::Kind::Stack});
    } else if (nothingIsToCome()) {
        // Within a restart, a service is stopped for an instant. That has passed by the time of the engine's answer.
        m_stack.ping([this, alive = QPointer(this)](const control::Reply & /*reply*/) {
            if (alive && m_stack.isConnected() && nothingIsToCome())
                finish({m_stack.snapshot().shutdown ? End::Kind::Stack : End::Kind::Service});
        });
    } else if (const ServiceState state = findService(m_stack.snapshot(), m_service)->state;
               m_viewer && (state == ServiceState::Waiting || state == ServiceState::BackingOff) &&
               !std::exchange(m_toldOfWaiting, true)) {
        m_screen.say("waiting for " + m_service + " to start" +
                     (std::exchange(m_toldHowToLeave, true) ? "" : "; Ctrl+] leaves"));
    }
}

bool Attachment::nothingIsToCome() const {
    const control::ServiceStatus *service = findService(m_stack.snapshot(), m_service);
    return !service || isOver(*service) || runsWithPipes(*service);
}

void Attachment::finish(const End &end) {
    if (!m_end)
        m_end = end;
    onCaughtUp();
}

/// Does not wait for the terminal to show what it has been given.
void Attachment::leave(int status) {
    m_end = {.status = status};
    m_loop.quit();
}

} // namespace lastcall::cli
