#include "app/cli/active_stacks.h"
#include "app/cli/verbs.h"
#include "core/control/engine_monitor.h"
#include "core/engine/journal.h"
#include "ui/terminal/stack_list.h"

#include <QEventLoop>

#include <algorithm>
#include <list>

namespace lastcall::cli {
namespace {

using terminal::ListedStack;

/// Shorter than usual, since `list` reports an engine that does not answer, and does nothing about it.
constexpr std::chrono::seconds listPatience{3};

/// Asks one stack's engine how it is, and calls `onDone` once, from the event loop.
class Inquiry : public QObject {
public:
    Inquiry(const ActiveStack &stack, std::function<void()> onDone)
        : m_client(stack.paths), m_monitor(m_client, control::EngineMonitor::Remedy::None, listPatience),
          m_onDone(std::move(onDone)), m_entry{.name = stack.name, .file = stack.paths.file(), .folder = stack.folder} {
        using State = ListedStack::State;
        connect(&m_client, &control::StackClient::connected, this, [this] {
            m_entry.name = m_client.snapshot().name;
            m_entry.services = m_client.snapshot().services;
            finish(m_client.snapshot().shutdown ? State::ShuttingDown : State::Running, m_client.snapshot().pid);
        });
        connect(&m_client, &control::StackClient::disconnected, this, [this] { finish(State::Interrupted, 0); });
        connect(&m_monitor, &control::EngineMonitor::gaveUp, this,
                [this](const QString &, control::EngineMonitor::Trouble trouble) {
                    finish(trouble == control::EngineMonitor::Trouble::Suspended ? State::Suspended
                                                                                 : State::NotAnswering,
                           m_monitor.engine().pid);
                });
        m_client.connectToEngine();
    }

    /// Nothing if the stack has ended in the meantime.
    std::optional<ListedStack> entry() const {
        const bool ended =
            m_entry.state == ListedStack::State::Interrupted && !engine::Journal::exists(m_client.paths());
        return ended ? std::nullopt : std::optional(m_entry);
    }

private:
    void finish(ListedStack::State state, qint64 pid) {
        if (!m_onDone)
            return;
        m_entry.state = state;
        m_entry.pid = pid;
        std::exchange(m_onDone, {})();
    }

    control::StackClient m_client;
    control::EngineMonitor m_monitor;
    std::function<void()> m_onDone;
    ListedStack m_entry;
};

} // namespace

int runList(const Call &call) {
    QEventLoop loop;
    std::list<Inquiry> inquiries;
    std::size_t answered = 0;
    for (const ActiveStack &stack : activeStacks())
        inquiries.emplace_back(stack, [&] {
            if (++answered == inquiries.size())
                loop.quit();
        });
    if (!inquiries.empty())
        loop.exec();

    QList<ListedStack> stacks;
    for (const Inquiry &inquiry : inquiries)
        if (auto entry = inquiry.entry())
            stacks.append(std::move(*entry));
    std::ranges::sort(stacks, {}, &ListedStack::file);
    if (call.options.isSet("json"))
        printJson(terminal::stackListJson(stacks));
    else
        print(terminal::stackListTable(stacks));
    return Success;
}

} // namespace lastcall::cli
