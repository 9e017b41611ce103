#pragma once

#include <QScrollArea>

namespace lastcall::ui {

/// Asks for the room that its contents want, and scrolls only where there is less.
class Scroller : public QScrollArea {
public:
    explicit Scroller(QWidget *contents);

    QSize sizeHint() const override { return widget()->sizeHint(); }
};

/// A Scroller for wrapped text. It takes any width that it is given, and asks for the height that the text has then.
class TextScroller : public Scroller {
public:
    explicit TextScroller(QWidget *contents);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    bool viewportEvent(QEvent *event) override;
};

} // namespace lastcall::ui
