#pragma once

#include "ui/style/glyphs.h"

#include <QPushButton>
#include <QTabBar>

namespace lastcall::ui {

/// A flat button in the palette's colours.
class Button : public QPushButton {
    Q_OBJECT

public:
    enum class Look {
        Primary,
        Plain,
        Danger,
        Quiet,    ///< No frame until the pointer is over it.
        IconOnly, ///< Quiet, with its text as the tooltip.
    };

    Button(const QString &text, Glyph glyph = Glyph::None, Look look = Look::Plain);

    void setLook(Look look);
    /// Puts the glyph and the text at the leading edge, as in a list.
    void alignToStart() { m_centred = false; }
    void setKeys(const QKeySequence &keys);
    /// For a button that has keys, which setText() would take away.
    void rename(const QString &text);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    int contentWidth() const;

    Glyph m_glyph;
    Look m_look;
    bool m_centred = true;
};

/// Tabs as a row of words, with a line under the one that is chosen.
class Tabs : public QTabBar {
    Q_OBJECT

public:
    explicit Tabs(const QStringList &titles);

protected:
    QSize tabSizeHint(int index) const override;
    void paintEvent(QPaintEvent *event) override;
};

/// Whether the widget has the focus, and got it by the keyboard.
bool showsFocus(const QWidget &widget);

} // namespace lastcall::ui
