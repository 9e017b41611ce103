#include "core/keeper/terminal_relay.h"

#include <algorithm>
#include <utility>

namespace lastcall::keeper {
namespace {

constexpr std::size_t mostViewers = 16;
constexpr std::size_t longestViewerBacklog = std::size_t{256} * 1024;
/// With a picture after it, this fits the room that ViewerLink::sendLast() can make.
constexpr std::size_t longestLastBacklog = std::size_t{128} * 1024;
constexpr std::size_t mostUntypedKeys = std::size_t{1024} * 1024;
/// What the terminal grows to when its last viewer leaves. A display that redraws more rows than there are scrolls, and
/// then each of its states goes into the log.
constexpr screen::Size leastUnviewedSize{40, 24};
constexpr std::string_view croppedNotice = " another viewer's size, until you type here ";

bool isPlainText(std::string_view bytes) {
    return std::ranges::all_of(bytes, [](unsigned char byte) {
        return byte >= ' ' || byte == '\r' || byte == '\n' || byte == '\t' || byte == '\b';
    });
}

} // namespace

TerminalRelay::TerminalRelay(Terminal &terminal, screen::Size size) : m_terminal(terminal), m_screen(size) {}

std::string_view TerminalRelay::feed(std::string_view output, screen::TimePoint now) {
    screen::Screen::Results &results = m_screen.results();
    results.shown.clear();
    m_screen.feed(output, now);
    m_prompt.noteOutput(now);
    if (!results.shown.empty())
        show(results.shown);
    type(std::exchange(results.answers, {}));
    return results.shown;
}

void TerminalRelay::attach(const std::string &address) {
    std::unique_ptr<ViewerLink> link = m_terminal.connect(address);
    if (!link)
        return;
    // The oldest makes way, so that viewers which were suspended and forgotten cannot shut the user out.
    if (m_viewers.size() == mostViewers)
        m_viewers.pop_front();
    m_viewers.push_back({.link = std::move(link)});
}

void TerminalRelay::update(screen::TimePoint now) {
    const bool wasViewed = !m_viewers.empty();
    for (auto viewer = m_viewers.begin(); viewer != m_viewers.end();)
        viewer = listenTo(*viewer, now) ? std::next(viewer) : m_viewers.erase(viewer);
    if (const screen::Size size = m_screen.size(); wasViewed && m_viewers.empty())
        resize({std::max(size.columns, leastUnviewedSize.columns), std::max(size.rows, leastUnviewedSize.rows)});
    type({});
    for (Viewer &viewer : m_viewers)
        send(viewer);
    m_screen.update(now);
    m_prompt.update(now);
}

std::optional<screen::TimePoint> TerminalRelay::due() const {
    const auto lines = m_screen.due();
    const auto prompt = m_prompt.due();
    return lines && prompt ? std::min(lines, prompt) : std::max(lines, prompt);
}

void TerminalRelay::finish() {
    m_screen.finish();
    for (Viewer &viewer : m_viewers) {
        flush(viewer);
        if (viewer.unsent.size() > longestLastBacklog) {
            viewer.unsent.resize(viewer.begun);
            viewer.needsPicture = true;
        }
        addPicture(viewer);
        if (const auto way = m_screen.wayBelowText(); way && viewer.room && !viewer.cropped)
            viewer.unsent += encode(Farewell{*way});
        viewer.link->sendLast(viewer.unsent);
    }
    m_viewers.clear();
}

std::vector<Message> TerminalRelay::takeNews() {
    std::vector<Message> news;
    if (std::optional<Prompt> prompt = m_prompt.takeNews())
        news.emplace_back(std::move(*prompt));
    if (std::exchange(m_resized, false))
        news.emplace_back(Resize{m_screen.size()});
    return news;
}

bool TerminalRelay::listenTo(Viewer &viewer, screen::TimePoint now) {
    const std::optional<std::string_view> bytes = viewer.link->receive();
    if (!bytes)
        return false;
    viewer.decoder.feed(*bytes);
    while (const std::optional<Message> message = viewer.decoder.next()) {
        if (const auto *wish = std::get_if<Resize>(&*message)) {
            viewer.room = wish->size.bounded();
            viewer.rigid = wish->rigid;
            viewer.needsPicture |= viewer.cropped;
            resize(*viewer.room);
        } else if (const auto *keys = std::get_if<Keys>(&*message)) {
            viewer.borrowed.reset();
            typeFor(viewer, keys->bytes, now);
        } else if (const auto *offer = std::get_if<Lend>(&*message)) {
            borrow(viewer, *offer);
        }
    }
    if (viewer.borrowed)
        readBorrowed(viewer, now);
    return !viewer.decoder.broken();
}

void TerminalRelay::borrow(Viewer &viewer, const Lend &offer) {
    if (offer.shown != viewer.shown || viewer.needsPicture)
        return;
    viewer.borrowed = viewer.cropped ? nullptr : viewer.link->borrow(offer);
    if (!viewer.borrowed)
        giveBack(viewer);
}

void TerminalRelay::readBorrowed(Viewer &viewer, screen::TimePoint now) {
    const std::optional<std::string_view> keys = viewer.borrowed->receive();
    if (!keys || !isPlainText(*keys))
        giveBack(viewer, keys.value_or(std::string_view()));
    else if (!keys->empty())
        typeFor(viewer, std::string(*keys), now); // A copy, since a new size ends the loan.
}

void TerminalRelay::giveBack(Viewer &viewer, std::string_view keys) {
    viewer.unsent += encode(Keys{std::string(keys)});
    viewer.borrowed.reset();
}

void TerminalRelay::typeFor(const Viewer &viewer, std::string_view keys, screen::TimePoint now) {
    if (viewer.room)
        resize(*viewer.room);
    type(keys);
    m_prompt.noteKeys(keys, now);
}

void TerminalRelay::resize(screen::Size size) {
    if (size == m_screen.size())
        return;
    m_screen.resize(size);
    m_terminal.resize(size);
    m_resized = true;
    show({});
}

void TerminalRelay::show(const std::string &bytes) {
    for (Viewer &viewer : m_viewers) {
        viewer.needsPicture |= viewer.unsent.size() > longestViewerBacklog || viewer.cropped || needsCropping(viewer);
        if (viewer.needsPicture && viewer.borrowed)
            giveBack(viewer);
        if (viewer.needsPicture)
            continue;
        std::size_t written = 0;
        if (viewer.borrowed) {
            written = !bytes.empty() && isPlainText(bytes) ? viewer.borrowed->send(bytes) : 0;
            if (written > 0 && written == bytes.size())
                continue;
            giveBack(viewer);
        }
        viewer.unsent += encode(Shown{.bytes = bytes.substr(written), .size = m_screen.size()});
        ++viewer.shown;
        send(viewer);
    }
}

void TerminalRelay::send(Viewer &viewer) {
    if (!flush(viewer))
        return;
    addPicture(viewer);
    flush(viewer);
}

/// Returns whether all has been sent.
bool TerminalRelay::flush(Viewer &viewer) {
    const std::size_t sent = viewer.unsent.empty() ? 0 : viewer.link->send(viewer.unsent);
    while (viewer.begun < sent)
        viewer.begun += firstMessageSize(std::string_view(viewer.unsent).substr(viewer.begun));
    viewer.begun -= sent;
    viewer.unsent.erase(0, sent);
    return viewer.unsent.empty();
}

void TerminalRelay::addPicture(Viewer &viewer) {
    if (!viewer.needsPicture || !viewer.room)
        return;
    viewer.needsPicture = false;
    viewer.cropped = needsCropping(viewer);
    viewer.unsent += encode(
        Shown{.bytes = viewer.cropped ? m_screen.croppedPicture(*viewer.room, croppedNotice) : m_screen.picture(),
              .size = m_screen.size(),
              .restart = !viewer.cropped || viewer.shown == 0});
    ++viewer.shown;
}

void TerminalRelay::type(std::string_view keys) {
    m_untyped += keys.substr(0, mostUntypedKeys - m_untyped.size());
    if (!m_untyped.empty())
        m_untyped.erase(0, m_terminal.type(m_untyped));
}

} // namespace lastcall::keeper
