#pragma once

#include "ui/style/glyphs.h"

#include <QLabel>

namespace lastcall::ui {

/// Escapes a text for a tooltip, which would otherwise take `<b>` for markup.
QString plainToolTip(const QString &text);
/// Escapes a text for a menu or a button, which would otherwise take `&` for a shortcut.
QString withoutMnemonics(QString text);

QFont scaledFont(QFont font, qreal scale, bool bold = false);
QFont fixedFont();

/// A label that never reads its text as markup, coloured by a Tone. Unless it wraps, what does not fit is elided.
class Label : public QLabel {
    Q_OBJECT

public:
    explicit Label(const QString &text = {}, Tone tone = Tone::Normal, qreal scale = 1, bool bold = false);

    void setTone(Tone tone);

    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    Tone m_tone;
};

/// A label that wraps.
Label *paragraph(const QString &text = {}, Tone tone = Tone::Normal);

/// A Mark's glyph on a disc in the Mark's colour.
class Emblem : public QWidget {
public:
    explicit Emblem(int side, Mark mark = {});

    void setMark(Mark mark);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    Mark m_mark;
};

} // namespace lastcall::ui
