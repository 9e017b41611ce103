#pragma once

#include "ui/screen/screen_view.h"

#include <QElapsedTimer>
#include <QTimer>

class QInputEvent;
class QSinglePointEvent;

namespace lastcall::ui {

/// A terminal to type and click in. While it has the focus, it gets the keys of the window's shortcuts too.
class TerminalView : public ScreenView {
    Q_OBJECT

public:
    TerminalView();

    void paste();
    /// The keys that stand for copying, pasting and leaving here.
    static QKeySequence copyKeys();
    static QKeySequence pasteKeys();
    static QKeySequence leaveKeys();

    QVariant inputMethodQuery(Qt::InputMethodQuery query) const override;

signals:
    /// Bytes for the program, of the user's doing.
    void typed(const QByteArray &keys);
    /// The user wants the keyboard back for the window.
    void left();

protected:
    bool event(QEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void inputMethodEvent(QInputMethodEvent *event) override;
    void focusInEvent(QFocusEvent *event) override;
    void focusOutEvent(QFocusEvent *event) override;

    bool viewportEvent(QEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override { mousePressEvent(event); }
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    /// What the button that is down is doing.
    enum class Drag { None, Reporting, Cells, Words, Paragraphs };

    bool performOwnKey(const QKeyEvent &event);
    void send(const QByteArray &bytes);
    /// Sends, and returns the view to the cursor.
    void type(const QByteArray &keys);
    void pasteText(const QString &text);

    bool reportsMouse(const QInputEvent &event) const;
    void reportMove(const QSinglePointEvent &event);
    void beginSelection(const QMouseEvent &event);
    void extendSelection();
    ScreenRange unitAt(QPoint position) const;
    void hover(QPoint position);

    Drag m_drag = Drag::None;
    ScreenRange m_anchor; ///< What the press that began the selection was on.
    QPoint m_pointer;
    QElapsedTimer m_sinceDoubleClick;
    QTimer m_dragScroll;
    int m_wheelAngle = 0; ///< Turned, and not yet worth a step.
};

} // namespace lastcall::ui
