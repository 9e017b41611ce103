#pragma once

#include "ui/style/buttons.h"
#include "ui/style/labels.h"

#include <QBoxLayout>

#include <variant>

namespace lastcall::ui {

/// A part of a row or a column: a widget or a layout, with the share that it takes of the spare room.
struct Part {
    Part(QWidget *widget, int share = 0) : item(widget), stretch(share) {}
    Part(QLayout *layout, int share = 0) : item(layout), stretch(share) {}
    /// An empty space that stretches.
    Part() : stretch(1) {}

    std::variant<std::monostate, QWidget *, QLayout *> item;
    int stretch;
};

QBoxLayout *row(std::initializer_list<Part> parts, int spacing = 8, const QMargins &margins = {});
QBoxLayout *column(std::initializer_list<Part> parts, int spacing = 8, const QMargins &margins = {});
/// Wraps a layout in a plain widget.
QWidget *boxed(QLayout *layout);
/// A horizontal hairline.
QWidget *rule();

/// A rounded surface that sets its contents off from the window.
class Card : public QWidget {
public:
    explicit Card(QLayout *contents);

protected:
    void paintEvent(QPaintEvent *event) override;
};

/// A message on a tinted strip, with buttons. It is hidden while it has nothing to say.
class Banner : public QWidget {
    Q_OBJECT

public:
    Banner();

    /// `excerpt` is shown below in a fixed font.
    void present(Mark mark, const QString &message, const QString &excerpt = {});
    Button *addButton(const QString &text, Glyph glyph = Glyph::None, Button::Look look = Button::Look::Plain);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    Mark m_mark;
    Label *m_message = paragraph();
    Label *m_excerpt = new Label;
    QBoxLayout *m_row;
};

/// What stands in the middle of a page that has nothing to show yet.
QWidget *emptyState(Glyph glyph, const QString &title, const QString &explanation, QWidget *action = nullptr);

/// Asks before something that cannot be undone. It returns at once, so an open question cannot delay quitting.
void confirm(QWidget *parent, const QString &title, const QString &explanation, const QString &verb,
             const std::function<void()> &proceed);

} // namespace lastcall::ui
