#include "ui/style/panels.h"

#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QPainter>
#include <QStyle>

namespace lastcall::ui {
namespace {

QBoxLayout *lineUp(QBoxLayout *layout, std::initializer_list<Part> parts, int spacing, const QMargins &margins) {
    layout->setSpacing(spacing);
    layout->setContentsMargins(margins);
    for (const Part &part : parts) {
        if (const auto *widget = std::get_if<QWidget *>(&part.item))
            layout->addWidget(*widget, part.stretch);
        else if (const auto *inner = std::get_if<QLayout *>(&part.item))
            layout->addLayout(*inner, part.stretch);
        else
            layout->addStretch(part.stretch);
    }
    return layout;
}

void paintSurface(QWidget &widget, const QBrush &ground, const QPen &edge) {
    QPainter painter(&widget);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(ground);
    painter.drawRoundedRect(QRectF(widget.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
}

class Rule : public QWidget {
protected:
    void paintEvent(QPaintEvent * /*event*/) override { QPainter(this).fillRect(rect(), lineColor(palette())); }
};

} // namespace

QBoxLayout *row(std::initializer_list<Part> parts, int spacing, const QMargins &margins) {
    return lineUp(new QHBoxLayout, parts, spacing, margins);
}

QBoxLayout *column(std::initializer_list<Part> parts, int spacing, const QMargins &margins) {
    return lineUp(new QVBoxLayout, parts, spacing, margins);
}

QWidget *boxed(QLayout *layout) {
    auto *widget = new QWidget;
    widget->setLayout(layout);
    return widget;
}

QWidget *rule() {
    auto *line = new Rule;
    line->setFixedHeight(1);
    return line;
}

Card::Card(QLayout *contents) {
    setLayout(contents);
}

void Card::paintEvent(QPaintEvent * /*event*/) {
    paintSurface(*this, palette().base(), lineColor(palette()));
}

Banner::Banner() : m_row(row({{column({m_message, m_excerpt}, 4, {0, 4, 0, 4}), 1}}, 8, {40, 6, 8, 6})) {
    m_excerpt->setFont(fixedFont());
    setLayout(m_row);
    hide();
}

void Banner::present(Mark mark, const QString &message, const QString &excerpt) {
    constexpr qsizetype longest = 600;
    m_mark = mark;
    const QString shown = message.section('\n', 0, 5).left(longest);
    m_message->setText(shown.size() < message.size() ? shown + QChar(0x2026) : message);
    m_excerpt->setText(excerpt);
    m_excerpt->setVisible(!excerpt.isEmpty());
    setAccessibleName(message);
    setVisible(!message.isEmpty());
    update();
}

Button *Banner::addButton(const QString &text, Glyph glyph, Button::Look look) {
    auto *button = new Button(text, glyph, look);
    m_row->addWidget(button);
    return button;
}

void Banner::paintEvent(QPaintEvent * /*event*/) {
    paintSurface(*this, toneWash(m_mark.tone, palette()), Qt::NoPen);
    QPainter painter(this);
    paintGlyph(painter, QRectF(13, 0, 17, height()), m_mark.glyph, toneColor(m_mark.tone, palette()));
}

QWidget *emptyState(Glyph glyph, const QString &title, const QString &explanation, QWidget *action) {
    Label *words = paragraph(explanation, Tone::Muted);
    words->setAlignment(Qt::AlignCenter);
    QBoxLayout *layout = column({{},
                                 row({{}, new Emblem(56, {glyph, Tone::Accent}), {}}),
                                 row({{}, new Label(title, Tone::Normal, 1.25, true), {}}),
                                 row({{}, {words, 2}, {}}),
                                 {}},
                                12, {16, 16, 16, 40});
    if (action)
        layout->insertWidget(layout->count() - 1, action, 0, Qt::AlignHCenter);
    return boxed(layout);
}

void confirm(QWidget *parent, const QString &title, const QString &explanation, const QString &verb,
             const std::function<void()> &proceed) {
    auto *dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAccessibleName(title);
    auto *cancel = new Button(QCoreApplication::translate("Confirmation", "Cancel"));
    auto *buttons = new QDialogButtonBox;
    buttons->addButton(new Button(verb, Glyph::None, Button::Look::Primary), QDialogButtonBox::AcceptRole);
    buttons->addButton(cancel, QDialogButtonBox::RejectRole);
    Label *heading = paragraph(title);
    heading->setFont(scaledFont(heading->font(), 1.2, true));
    QBoxLayout *words = column({heading, paragraph(explanation, Tone::Muted)});
    QBoxLayout *top = row({column({new Emblem(44, {Glyph::Alert, Tone::Busy}), {}}), {words, 1}}, 16);
    dialog->setLayout(column({top, buttons}, 20, {20, 20, 20, 16}));
    const int width = dialog->fontMetrics().averageCharWidth() * 72;
    dialog->setFixedSize(width, dialog->layout()->totalHeightForWidth(width));
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, parent, proceed);
    dialog->open();
    cancel->setFocus();
}

} // namespace lastcall::ui
