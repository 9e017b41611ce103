#include "ui/screen/terminal_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QScrollBar>
#include <QToolTip>
#include <QtEvents>

namespace lastcall::ui {
namespace {

/// On macOS, Qt calls the Command key Control, and the Control key Meta.
bool hasCommandKey() {
    return QGuiApplication::platformName() == "cocoa";
}

Qt::KeyboardModifier controlKey() {
    return hasCommandKey() ? Qt::MetaModifier : Qt::ControlModifier;
}

/// Command, or the Windows key. No terminal passes it on.
Qt::KeyboardModifier desktopKey() {
    return hasCommandKey() ? Qt::ControlModifier : Qt::MetaModifier;
}

QKeySequence editingKeys(Qt::Key key) {
    return hasCommandKey() ? Qt::CTRL | key : Qt::CTRL | Qt::SHIFT | key;
}

Qt::KeyboardModifiers modifiersForProgram(Qt::KeyboardModifiers held) {
    Qt::KeyboardModifiers modifiers = held & Qt::ShiftModifier;
    modifiers.setFlag(Qt::ControlModifier, held.testFlag(controlKey()));
    // The Option key is for writing characters.
    modifiers.setFlag(Qt::AltModifier, held.testFlag(Qt::AltModifier) && !hasCommandKey());
    return modifiers;
}

} // namespace

TerminalView::TerminalView() {
    setAccessibleName(tr("Terminal"));
    setAccessibleDescription(tr("What you type goes to the service. %1 or Ctrl+Tab leaves the terminal.")
                                 .arg(leaveKeys().toString(QKeySequence::NativeText)));
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_InputMethodEnabled);
    // Any line may be a password, which an input method must not learn.
    setInputMethodHints(Qt::ImhSensitiveData | Qt::ImhNoAutoUppercase | Qt::ImhNoPredictiveText);
    viewport()->setMouseTracking(true);
    viewport()->setCursor(Qt::IBeamCursor);
    m_dragScroll.setSingleShot(true);
    m_dragScroll.setInterval(40);
    connect(&m_dragScroll, &QTimer::timeout, this, &TerminalView::extendSelection);
}

QKeySequence TerminalView::copyKeys() {
    return editingKeys(Qt::Key_C);
}

QKeySequence TerminalView::pasteKeys() {
    return editingKeys(Qt::Key_V);
}

QKeySequence TerminalView::leaveKeys() {
    return QKeyCombination(controlKey(), Qt::Key_BracketRight);
}

bool TerminalView::event(QEvent *event) {
    if (event->type() == QEvent::ShortcutOverride) {
        event->setAccepted(!static_cast<QKeyEvent *>(event)->modifiers().testFlag(desktopKey()));
        return true;
    }
    // A widget would take Tab to move the focus.
    if (event->type() == QEvent::KeyPress) {
        keyPressEvent(static_cast<QKeyEvent *>(event));
        return true;
    }
    return ScreenView::event(event);
}

void TerminalView::keyPressEvent(QKeyEvent *event) {
    if (performOwnKey(*event))
        return;
    if (event->modifiers().testFlag(desktopKey()))
        event->ignore();
    else
        type(emulator().encodeKey(event->key(), modifiersForProgram(event->modifiers()), event->text()));
}

bool TerminalView::performOwnKey(const QKeyEvent &event) {
    const QKeySequence keys(
        QKeyCombination(event.modifiers() & ~Qt::KeypadModifier, static_cast<Qt::Key>(event.key())));
    const auto is = [&keys](QKeyCombination combination) { return keys == QKeySequence(combination); };
    const bool isTab = event.key() == Qt::Key_Tab || event.key() == Qt::Key_Backtab;
    if (keys == leaveKeys()) {
        emit left();
    } else if (isTab && event.modifiers().testFlag(controlKey())) {
        focusNextPrevChild(!event.modifiers().testFlag(Qt::ShiftModifier));
    } else if (keys == copyKeys() || is(Qt::CTRL | Qt::Key_Insert)) {
        copy();
    } else if (keys == pasteKeys() || is(Qt::SHIFT | Qt::Key_Insert)) {
        paste();
    } else if (keys == editingKeys(Qt::Key_A)) {
        selectAll();
    } else if (is(Qt::SHIFT | Qt::Key_PageUp)) {
        verticalScrollBar()->triggerAction(QScrollBar::SliderPageStepSub);
    } else if (is(Qt::SHIFT | Qt::Key_PageDown)) {
        verticalScrollBar()->triggerAction(QScrollBar::SliderPageStepAdd);
    } else {
        return false;
    }
    return true;
}

void TerminalView::inputMethodEvent(QInputMethodEvent *event) {
    type(event->commitString().toUtf8());
    setComposition(event->preeditString());
    event->accept();
}

QVariant TerminalView::inputMethodQuery(Qt::InputMethodQuery query) const {
    if (query == Qt::ImCursorRectangle)
        return boxOf(emulator().cursor()).translated(viewport()->pos());
    return ScreenView::inputMethodQuery(query);
}

void TerminalView::focusInEvent(QFocusEvent * /*event*/) {
    send(emulator().encodeFocus(true));
    viewport()->update();
}

void TerminalView::focusOutEvent(QFocusEvent * /*event*/) {
    send(emulator().encodeFocus(false));
    setComposition({});
}

void TerminalView::send(const QByteArray &bytes) {
    if (isLive() && !bytes.isEmpty())
        emit typed(bytes);
}

void TerminalView::type(const QByteArray &keys) {
    if (keys.isEmpty())
        return;
    select({});
    scrollToEnd();
    send(keys);
}

void TerminalView::paste() {
    pasteText(QGuiApplication::clipboard()->text());
}

void TerminalView::pasteText(const QString &text) {
    // Keys that pile up are dropped, and half a paste is worse than none.
    constexpr qsizetype longestPaste = qsizetype{64} * 1024;
    const QByteArray keys = emulator().encodePaste(text);
    if (keys.size() <= longestPaste)
        type(keys);
    else
        QToolTip::showText(viewport()->mapToGlobal(boxOf(emulator().cursor()).bottomLeft()),
                           tr("Nothing was pasted: the text is longer than %1 kB.").arg(longestPaste / 1024), this);
}

} // namespace lastcall::ui
