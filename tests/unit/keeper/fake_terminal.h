#pragma once

#include "core/keeper/terminal.h"

#include <map>
#include <utility>

namespace lastcall::test {

/// A terminal whose program and viewers are played by the test.
class FakeTerminal final : public keeper::Terminal {
public:
    struct Viewer {
        std::size_t takes = std::string::npos; ///< How many more bytes, unless they are the last.
        bool gone = false;
        std::string toKeeper;
        keeper::Decoder fromKeeper;
        std::vector<std::string> returned; ///< What came with the end of each loan. takeShown() fills it.
        std::string wayBelow = "none";     ///< From the Farewell. Likewise.
        // Its own terminal.
        bool canBeBorrowed = true;
        std::size_t room = 1000;
        std::string keys;
        std::string written;

        void says(keeper::Message message) { toKeeper += keeper::encode(std::move(message)); }
        std::vector<keeper::Shown> takeShown() {
            std::vector<keeper::Shown> all;
            while (auto message = fromKeeper.next()) {
                if (const auto *back = std::get_if<keeper::Keys>(&*message))
                    returned.push_back(back->bytes);
                else if (const auto *farewell = std::get_if<keeper::Farewell>(&*message))
                    wayBelow = farewell->wayBelow;
                else
                    all.push_back(std::get<keeper::Shown>(std::move(*message)));
            }
            return all;
        }
    };

    std::optional<std::string> problem; ///< Why it cannot be opened.
    keeper::InputSigns signs;
    bool hasThreads = false;
    bool takesKeys = true;
    std::map<std::string, Viewer> viewers; ///< By the address at which each listens.

    screen::Size size;
    std::string typed;

private:
    class Borrowed final : public keeper::ViewerLink {
    public:
        explicit Borrowed(Viewer &viewer) : m_viewer(viewer) {}

        std::size_t send(std::string_view bytes) override {
            const std::string_view taken = bytes.substr(0, m_viewer.room - m_viewer.written.size());
            m_viewer.written += taken;
            return taken.size();
        }
        std::optional<std::string_view> receive() override { return m_received = std::exchange(m_viewer.keys, {}); }

    private:
        Viewer &m_viewer;
        std::string m_received;
    };

    class Connection final : public keeper::ViewerLink {
    public:
        explicit Connection(Viewer &viewer) : m_viewer(viewer) {}

        std::size_t send(std::string_view bytes) override {
            const std::string_view taken = bytes.substr(0, m_viewer.takes);
            m_viewer.takes -= taken.size();
            m_viewer.fromKeeper.feed(taken);
            return taken.size();
        }
        void sendLast(std::string_view bytes) override { m_viewer.fromKeeper.feed(bytes); }
        std::optional<std::string_view> receive() override {
            m_received = std::exchange(m_viewer.toKeeper, {});
            return m_viewer.gone ? std::nullopt : std::optional<std::string_view>(m_received);
        }
        std::unique_ptr<keeper::ViewerLink> borrow(const keeper::Lend & /*offer*/) override {
            return m_viewer.canBeBorrowed ? std::make_unique<Borrowed>(m_viewer) : nullptr;
        }

    private:
        Viewer &m_viewer;
        std::string m_received;
    };

    std::optional<std::string> open(const keeper::Context & /*context*/, keeper::Launch &launch) override {
        size = launch.size;
        return problem;
    }
    bool adopt(const keeper::Context & /*context*/, keeper::Launch & /*launch*/) override { return !problem; }
    void resize(screen::Size wanted) override { size = wanted; }
    std::size_t type(std::string_view keys) override {
        typed += takesKeys ? keys : std::string_view();
        return takesKeys ? keys.size() : 0;
    }
    keeper::InputSigns inputSigns() override { return signs; }
    bool foregroundHasThreads() override { return hasThreads; }
    std::unique_ptr<keeper::ViewerLink> connect(const std::string &address) override {
        const auto found = viewers.find(address);
        return found == viewers.end() ? nullptr : std::make_unique<Connection>(found->second);
    }
};

} // namespace lastcall::test
