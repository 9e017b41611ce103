#pragma once

#include "core/keeper/prompt_watch.h"

#include <list>

namespace lastcall::keeper {

/// Stands between a command's terminal and its viewers: output goes to them all, and keys come from any. It never waits
/// for a viewer. One that falls behind is left out until it has caught up, and then gets the screen as it stands.
///
/// A viewer's own terminal is used only for plain text. All else goes through the viewer, which has a key to leave by,
/// and must have the last word on its terminal's modes.
class TerminalRelay {
public:
    TerminalRelay(Terminal &terminal, screen::Size size);

    /// Returns the output as viewers get it, valid until the next call.
    std::string_view feed(std::string_view output, screen::TimePoint now);
    void attach(const std::string &address);

    /// Call after every wait, and no later than due().
    void update(screen::TimePoint now);
    std::optional<screen::TimePoint> due() const;
    /// The command has ended. A viewer that is behind still gets the last screen.
    void finish();

    /// Text for the log. The caller empties it.
    std::string &logged() { return m_screen.results().logged; }
    /// For the engine: changes of the prompt and of the size.
    std::vector<Message> takeNews();

private:
    struct Viewer {
        std::unique_ptr<ViewerLink> link;
        Decoder decoder;
        std::optional<screen::Size> room; ///< It gets nothing until it has said this.
        bool rigid = false;               ///< As in Resize.
        bool cropped = false;             ///< What it shows now is a picture that was cut to its size.
        std::string unsent;
        std::size_t begun = 0; ///< How many bytes of `unsent` finish a message of which it has the beginning.
        bool needsPicture = true;
        std::int64_t shown = 0;               ///< How many Shown it has been sent.
        std::unique_ptr<ViewerLink> borrowed; ///< Its own terminal, during a Lend.
    };

    /// False once the viewer has gone.
    bool listenTo(Viewer &viewer, screen::TimePoint now);
    static void borrow(Viewer &viewer, const Lend &offer);
    void readBorrowed(Viewer &viewer, screen::TimePoint now);
    static void giveBack(Viewer &viewer, std::string_view keys = {});
    void typeFor(const Viewer &viewer, std::string_view keys, screen::TimePoint now);
    void resize(screen::Size size);
    bool needsCropping(const Viewer &viewer) const { return viewer.rigid && viewer.room != m_screen.size(); }
    void show(const std::string &bytes);
    void send(Viewer &viewer);
    static bool flush(Viewer &viewer);
    void addPicture(Viewer &viewer);
    void type(std::string_view keys);

    Terminal &m_terminal;
    screen::Screen m_screen;
    PromptWatch m_prompt{m_terminal, m_screen};
    std::list<Viewer> m_viewers;
    std::string m_untyped;
    bool m_resized = false;
};

} // namespace lastcall::keeper
