#include "ui/window/welcome_page.h"

#include "ui/language/translations.h"
#include "ui/style/panels.h"

#include <QAction>
#include <QPainter>

namespace lastcall::ui {
namespace {

class Tile : public QPushButton {
public:
    explicit Tile(QAction *action) : QPushButton(action->icon(), action->iconText()) {
        setAttribute(Qt::WA_Hover);
        setAccessibleDescription(action->statusTip());
        setFixedSize(fontMetrics().horizontalAdvance('0') * 29, fontMetrics().lineSpacing() * 5 + 112);
        connect(this, &QPushButton::clicked, action, &QAction::trigger);
    }

protected:
    void paintEvent(QPaintEvent * /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const QColor accent = toneColor(Tone::Accent, palette());
        painter.setPen(showsFocus(*this) ? QPen(accent, 2) : QPen(underMouse() ? accent : lineColor(palette())));
        painter.setBrush(isDown() ? QBrush(toneWash(Tone::Accent, palette())) : palette().base());
        painter.drawRoundedRect(QRectF(rect()).adjusted(1.5, 1.5, -1.5, -1.5), 10, 10);

        const QRect disc((width() - 52) / 2, 24, 52, 52);
        painter.setPen(Qt::NoPen);
        painter.setBrush(toneWash(Tone::Accent, palette()));
        painter.drawEllipse(disc);
        icon().paint(&painter, disc.adjusted(14, 14, -14, -14));

        const QRect words = rect().adjusted(16, disc.bottom() + 16, -16, -8);
        painter.setPen(toneColor(Tone::Muted, palette()));
        painter.drawText(words.adjusted(0, fontMetrics().lineSpacing() + 12, 0, 0), Qt::AlignHCenter | Qt::TextWordWrap,
                         accessibleDescription());
        painter.setPen(toneColor(Tone::Normal, palette()));
        painter.setFont(scaledFont(font(), 1.15, true));
        painter.drawText(words, Qt::AlignHCenter, text());
    }
};

} // namespace

WelcomePage::WelcomePage(const QList<QAction *> &choices, QWidget *footer) {
    auto *logo = new QLabel;
    logo->setPixmap(applicationIcon().pixmap(QSize(72, 72), devicePixelRatioF()));
    QBoxLayout *tiles = row({{}, {}}, 14, {0, 14, 0, 8});
    for (QAction *choice : choices)
        tiles->insertWidget(tiles->count() - 1, new Tile(choice));
    const auto centred = [](QWidget *widget) { return row({{}, widget, {}}); };
    setLayout(
        column({{},
                centred(logo),
                centred(new Label(tr("Welcome to Lastcall"), Tone::Normal, 2, true)),
                centred(new Label(tr("It runs your local services, and stops them properly, however the end comes."),
                                  Tone::Muted, 1.1)),
                tiles,
                centred(new Label(tr("You can also drop a project's folder or file here. Stacks that run in a "
                                     "terminal appear by themselves."),
                                  Tone::Muted)),
                {},
                centred(footer)},
               10, {24, 12, 24, 14}));
    if (isTranslated())
        layout()->addWidget(boxed(centred(new Label(translationCredit(), Tone::Muted))));
}

} // namespace lastcall::ui
