#include "ui/screen/accessible_screen.h"

#include "ui/screen/screen_view.h"

#include <QAccessibleWidget>

#include <algorithm>
#include <utility>

namespace lastcall::ui {
namespace {

/// The lines in view, as far as the last that has text or the cursor.
struct ShownText {
    QString text;
    QList<ScreenPoint> places; ///< One for each QChar of the text, and one for its end.

    int offsetOf(ScreenPoint point) const {
        return static_cast<int>(
            std::min<qsizetype>(std::ranges::lower_bound(places, point) - places.begin(), text.size()));
    }
    ScreenPoint placeOf(int offset) const { return places.at(std::clamp<qsizetype>(offset, 0, text.size())); }
};

ShownText shownTextOf(const ScreenView &view) {
    const ScreenGrid &grid = view.grid();
    const ScreenPoint caret = view.caret();
    const qint64 first = view.firstShownLine();
    const qint64 last =
        std::clamp(std::max(writtenRange(grid).end.line, caret.line), first, first + view.room().rows - 1);
    ShownText shown;
    for (qint64 number = first; number <= last; ++number) {
        const ScreenLine &line = grid.line(number);
        int length = line.length();
        while (length > 0 && line.at(length - 1).text() == " ")
            --length;
        if (number == caret.line)
            length = std::max(length, caret.column);
        for (int column = 0; column < length; ++column) {
            shown.text += line.at(column).text();
            shown.places.resize(shown.text.size(), {number, column});
        }
        shown.places.append({number, length});
        if (number < last)
            shown.text += '\n';
    }
    return shown;
}

class AccessibleScreen : public QAccessibleWidget, public QAccessibleTextInterface {
public:
    explicit AccessibleScreen(ScreenView *view) : QAccessibleWidget(view, QAccessible::Terminal) {}

    /// Lines that scrolled away are told of apart, so that those that only moved up are not read out again.
    void announce() {
        const ShownText now = shownTextOf(*view());
        const ShownText told = std::exchange(m_told, now);
        const int scrolled = told.places.isEmpty() ? 0 : told.offsetOf(now.places.first());
        const QString stayed = told.text.mid(scrolled);
        const auto same = static_cast<int>(std::ranges::mismatch(stayed, now.text).in1 - stayed.begin());
        tell<QAccessibleTextRemoveEvent>(0, told.text.left(scrolled));
        tell<QAccessibleTextRemoveEvent>(same, stayed.mid(same));
        tell<QAccessibleTextInsertEvent>(same, now.text.mid(same));
        if (const int caret = now.offsetOf(view()->caret()); std::exchange(m_toldCaret, caret) != caret) {
            QAccessibleTextCursorEvent moved(view(), caret);
            QAccessible::updateAccessibility(&moved);
        }
    }

    void *interface_cast(QAccessible::InterfaceType type) override {
        return type == QAccessible::TextInterface ? static_cast<QAccessibleTextInterface *>(this)
                                                  : QAccessibleWidget::interface_cast(type);
    }
    int childCount() const override { return 0; }
    QAccessibleInterface *child(int /*index*/) const override { return nullptr; }
    QAccessible::State state() const override {
        QAccessible::State state = QAccessibleWidget::state();
        state.multiLine = true;
        state.selectableText = true;
        return state;
    }
    QString text(QAccessible::Text kind) const override {
        return kind == QAccessible::Value ? shown().text : QAccessibleWidget::text(kind);
    }

    QString text(int startOffset, int endOffset) const override {
        return shown().text.mid(startOffset, endOffset - startOffset);
    }
    int characterCount() const override { return static_cast<int>(shown().text.size()); }
    int cursorPosition() const override { return shown().offsetOf(view()->caret()); }
    QRect characterRect(int offset) const override {
        return view()->boxOf(shown().placeOf(offset)).translated(view()->viewport()->mapToGlobal(QPoint()));
    }
    int offsetAtPoint(const QPoint &point) const override {
        return shown().offsetOf(view()->pointAt(view()->viewport()->mapFromGlobal(point)));
    }
    QString attributes(int /*offset*/, int *startOffset, int *endOffset) const override {
        *startOffset = 0;
        *endOffset = characterCount();
        return {};
    }

    int selectionCount() const override { return view()->selection().isEmpty() ? 0 : 1; }
    void selection(int /*selectionIndex*/, int *startOffset, int *endOffset) const override {
        const ShownText now = shown();
        *startOffset = now.offsetOf(view()->selection().start);
        *endOffset = now.offsetOf(view()->selection().end);
    }
    void addSelection(int startOffset, int endOffset) override { setSelection(0, startOffset, endOffset); }
    void removeSelection(int /*selectionIndex*/) override { view()->select({}); }
    void setSelection(int /*selectionIndex*/, int startOffset, int endOffset) override {
        const ShownText now = shown();
        view()->select({now.placeOf(startOffset), now.placeOf(endOffset)});
    }

    // Only the program moves the cursor, and all of the text is in view.
    void setCursorPosition(int /*position*/) override {}
    void scrollToSubstring(int /*startIndex*/, int /*endIndex*/) override {}

private:
    ScreenView *view() const { return static_cast<ScreenView *>(widget()); }
    ShownText shown() const { return shownTextOf(*view()); }

    template <typename Event>
    void tell(int offset, const QString &changed) const {
        if (changed.isEmpty())
            return;
        Event event(view(), offset, changed);
        QAccessible::updateAccessibility(&event);
    }

    ShownText m_told;
    int m_toldCaret = 0;
};

} // namespace

void exposeScreenViews() {
    QAccessible::installFactory([](const QString & /*className*/, QObject *object) -> QAccessibleInterface * {
        auto *view = qobject_cast<ScreenView *>(object);
        return view ? new AccessibleScreen(view) : nullptr;
    });
}

void announceScreen(ScreenView &view) {
    if (!QAccessible::isActive())
        return;
    if (auto *screen = dynamic_cast<AccessibleScreen *>(QAccessible::queryAccessibleInterface(&view)))
        screen->announce();
}

} // namespace lastcall::ui
