#pragma once

#include "ui/screen/screen_painter.h"

#include <QAbstractScrollArea>

namespace lastcall::ui {

/// Shows a terminal's screen and scrollback, and keeps the selection. TerminalView adds the keyboard and the mouse.
class ScreenView : public QAbstractScrollArea {
    Q_OBJECT

public:
    ScreenView();

    void feed(const QByteArray &output);
    void setTerminalSize(screen::Size size);
    /// Empties it, and resets its modes.
    void restart();
    /// While no program is there, the last screen stays, without a cursor.
    void setLive(bool live);
    bool isLive() const { return m_live; }

    const ScreenGrid &grid() const { return m_emulator->grid(); }
    /// How many characters fit. The terminal has another size while another viewer is using it.
    screen::Size room() const;
    qint64 firstShownLine() const;
    ScreenPoint caret() const { return m_emulator->cursor(); }
    /// In the viewport.
    QRect boxOf(ScreenPoint point) const;
    /// The nearest cell to a position in the viewport.
    ScreenPoint pointAt(QPoint position) const;

    QString text() const;
    QString selectedText() const;
    ScreenRange selection() const { return m_highlights.selection; }
    void select(const ScreenRange &range);
    void selectAll();
    /// Copies the selection or, with none, everything.
    void copy();

    QSize minimumSizeHint() const override;

signals:
    void roomChanged();

protected:
    Emulator &emulator() const { return *m_emulator; }
    void underline(const ScreenRange &link);
    void setComposition(const QString &text);
    void scrollToEnd();

    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

private:
    /// Keeps the view at the end if it was there, and otherwise on the same text.
    void followChange();

    std::unique_ptr<Emulator> m_emulator = std::make_unique<Emulator>();
    ScreenPainter m_painter;
    ScreenPainter::Highlights m_highlights;
    QString m_composition;
    qint64 m_firstLine = 0; ///< The line that the scroll bar's 0 stands for.
    int m_edition = 0;
    bool m_live = false;
};

} // namespace lastcall::ui
