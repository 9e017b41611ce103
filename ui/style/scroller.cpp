#include "ui/style/scroller.h"

#include <QApplication>
#include <QScrollBar>

namespace lastcall::ui {

Scroller::Scroller(QWidget *contents) {
    setWidget(contents);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    // By itself it follows the focus only from one of its inputs to another.
    connect(qApp, &QApplication::focusChanged, this, [this](const QWidget * /*old*/, QWidget *focused) {
        if (focused && isAncestorOf(focused))
            ensureWidgetVisible(focused);
    });
}

TextScroller::TextScroller(QWidget *contents) : Scroller(contents) {
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

QSize TextScroller::sizeHint() const {
    const QSize wanted = widget()->sizeHint();
    return {wanted.width(),
            widget()->hasHeightForWidth() ? widget()->heightForWidth(viewport()->width()) : wanted.height()};
}

QSize TextScroller::minimumSizeHint() const {
    constexpr int fewestLines = 5;
    return {widget()->minimumSizeHint().width() + verticalScrollBar()->sizeHint().width(),
            std::min(sizeHint().height(), fontMetrics().lineSpacing() * fewestLines)};
}

bool TextScroller::viewportEvent(QEvent *event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest)
        updateGeometry();
    return Scroller::viewportEvent(event);
}

} // namespace lastcall::ui
