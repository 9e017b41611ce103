#pragma once

#include "ui/terminal/async_writer.h"
#include "ui/terminal/backlog.h"
#include "ui/terminal/line_filter.h"
#include "ui/terminal/prefixes.h"

#include <QSocketNotifier>
#include <QTimer>

#include <map>
#include <optional>

namespace lastcall::terminal {

/// The output of a running stack: prefixed lines and, in a terminal, a footer that is redrawn in place. It never
/// blocks: when the reader is far behind, the oldest lines are left out, and it says so.
class Console : public QObject {
    Q_OBJECT

public:
    Console();
    ~Console() override;

    bool interactive() const { return m_interactive; }
    void expect(const QStringList &names) { m_prefixes.expect(names); }

    /// `missedBefore` is how many bytes of this name's output went only to its log.
    void output(const QString &name, std::string_view bytes, qint64 missedBefore);
    /// The run of `name` is over. Shows the line that it has left unfinished.
    void endOutput(const QString &name);
    /// A message of Lastcall's own. A problem goes to standard error.
    void note(const QString &text, bool problem);
    /// A message for the person who started this process, and not for a file or a program that takes the output.
    void tellUser(const QString &text);
    /// The footer is not drawn while another job has the terminal.
    void setFooter(const QStringList &lines);

    /// Leaves a terminal to the shell: what would be shown there is kept until resume(). Other output goes on.
    void pause();
    void resume();

    void restoreTerminal() const { m_modes.restore(); }

signals:
    /// Nothing takes standard output any more. It comes once.
    void readerLeft();

private:
    struct Source {
        LineFilter filter;
        QByteArray openLine;     ///< It has no end yet.
        bool shownEarly = false; ///< The beginning of that line has been shown as a line by itself.
    };

    void onReaderLeft();
    void endOpenLines();
    void add(Backlog::Piece piece);
    void showWaiting();
    void catchUp();
    void show(const Backlog::Piece &piece);
    QByteArray missedNotice(const QString &name, qint64 count);

    const bool m_interactive = isInteractive();
    const LineFilter::Reader m_reader = LineFilter::readerOfOutput();
    const bool m_discarded = isDiscarded(Stream::Out);
    const bool m_streamsAreOne = streamsAreOne();
    SavedModes m_modes;
    Prefixes m_prefixes{wantsColours()};
    AsyncWriter m_out;
    AsyncWriter m_error{Stream::Error};
    std::optional<QSocketNotifier> m_readerWatch;
    bool m_readerLeft = false;
    bool m_paused = false;
    Backlog m_waiting;
    std::map<QString, Source> m_sources;
    QTimer m_openLinesTimer;
    QByteArray m_footer;
    QByteArray m_eraseFooter;
};

} // namespace lastcall::terminal
