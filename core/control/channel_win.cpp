#include "core/control/channel.h"

#include "core/os/pipe_win.h"

#include <QWinEventNotifier>

namespace lastcall::control {
namespace {

class PipeChannel final : public Channel {
public:
    explicit PipeChannel(HANDLE pipe) : m_pipe(os::Handle(pipe)) {
        m_writable.setEnabled(false);
        connect(&m_readable, &QWinEventNotifier::activated, this, &PipeChannel::read);
        connect(&m_writable, &QWinEventNotifier::activated, this, &PipeChannel::flush);
    }

    void write(std::string_view bytes) override {
        m_unsent += bytes;
        flush();
    }
    std::size_t backlog() const override { return m_unsent.size(); }
    void setPaused(bool paused) override { m_readable.setEnabled(!paused && !m_closed); }

private:
    void read() {
        const auto bytes = m_pipe.read();
        if (!bytes) {
            m_closed = true;
            m_readable.setEnabled(false);
            emit closed();
        } else if (!bytes->empty()) {
            emit received(*bytes);
        }
    }

    void flush() {
        m_unsent = m_unsent.substr(m_pipe.write(m_unsent).value_or(m_unsent.size()));
        m_writable.setEnabled(!m_unsent.empty());
    }

    os::Pipe m_pipe;
    QWinEventNotifier m_readable{m_pipe.readable()};
    QWinEventNotifier m_writable{m_pipe.writable()};
    std::string m_unsent;
    bool m_closed = false;
};

} // namespace

std::unique_ptr<Channel> Channel::fromSocket(std::intptr_t socket) {
    return std::make_unique<PipeChannel>(reinterpret_cast<HANDLE>(socket));
}

} // namespace lastcall::control
