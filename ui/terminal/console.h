#pragma once

#include "ui/terminal/async_writer.h"
#include "ui/terminal/prefixes.h"

#include <QMap>
#include <QTimer>

namespace lastcall::terminal {

/// The output of a running stack: prefixed lines and, in a terminal, a footer that is redrawn in place. It never
/// blocks: when the reader is far behind, lines are left out, and it says so.
class Console : public QObject {
    Q_OBJECT

public:
    Console();
    ~Console() override;

    bool interactive() const { return m_interactive; }
    void expect(const QStringList &names) { m_prefixes.expect(names); }

    void output(const QString &name, std::string_view bytes, qint64 missedBefore);
    /// Shows the line that `name` has left unfinished.
    void endOutput(const QString &name);
    /// A message of Lastcall's own. A problem goes to standard error.
    void note(const QString &text, bool problem);
    void setFooter(const QStringList &lines);

    void restoreTerminal() const { m_modes.restore(); }

private:
    QByteArray line(const QByteArray &prefix, QByteArrayView text) const;
    void print(const QByteArray &lines);
    QByteArray missedNotice();

    const bool m_interactive = isInteractive();
    const bool m_coloured = wantsColours();
    const bool m_discarded = isDiscarded(Stream::Out);
    const bool m_streamsAreOne = streamsAreOne();
    SavedModes m_modes;
    Prefixes m_prefixes{m_coloured};
    AsyncWriter m_out{Stream::Out};
    AsyncWriter m_error{Stream::Error};
    QMap<QString, QByteArray> m_openLines;
    QTimer m_openLinesTimer;
    qint64 m_missed = 0;
    QByteArray m_footer;
    QByteArray m_eraseFooter;
};

} // namespace lastcall::terminal
