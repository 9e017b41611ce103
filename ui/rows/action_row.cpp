#include "ui/rows/action_row.h"

#include "ui/rows/cell_painter.h"
#include "ui/style/labels.h"

#include <QPainter>
#include <QStyle>
#include <QTextLayout>

namespace lastcall::ui {
namespace {

constexpr int textIndent = CellPainter::padding + 24;
constexpr int excerptInset = 6;
constexpr int mostNoteLines = 3;

QFont outputFont() {
    return scaledFont(fixedFont(), 0.94);
}

/// No row is wide enough for more, and measuring it would take time.
QString asOneLine(const QString &text) {
    return text.left(500).simplified();
}

} // namespace

ActionRow::ActionRow(const Row &row, const QRect &box, const QFont &font, Qt::LayoutDirection direction)
    : m_row(row), m_cell(row.cells.first()), m_head(box.topLeft(), QSize(box.width(), headHeight(font))), m_font(font),
      m_direction(direction) {}

int ActionRow::headHeight(const QFont &font) {
    return 2 * QFontMetrics(font).height() + 14;
}

int ActionRow::height() const {
    if (!m_row.excerpt.isEmpty())
        return excerptBox().bottom() + 9 - m_head.top();
    return m_head.height() + (wraps() ? noteBox().bottom() - secondLine().bottom() : 0);
}

QRect ActionRow::shown(const QRect &box) const {
    return QStyle::visualRect(m_direction, m_head, box);
}

QRect ActionRow::secondLine() const {
    return {m_head.left() + textIndent, m_head.center().y() + 1,
            m_head.width() - textIndent - widthOfButtons(m_row.buttons.size()), QFontMetrics(m_font).height() + 1};
}

QRect ActionRow::noteBox() const {
    QRect box = secondLine();
    if (!m_cell.link.isEmpty()) {
        box.setRight(linkBox().left() - CellPainter::padding);
    } else if (wraps()) {
        const QFontMetrics metrics(CellPainter::noteFont(m_font));
        const int height = metrics.boundingRect(box, Qt::TextWordWrap, asOneLine(m_cell.note)).height();
        const int lines = std::clamp(qRound(static_cast<qreal>(height) / metrics.lineSpacing()), 1, mostNoteLines);
        box.adjust(0, 0, 0, (lines - 1) * metrics.lineSpacing());
    }
    return box;
}

QRect ActionRow::linkBox() const {
    const QFontMetrics metrics(CellPainter::noteFont(m_font));
    const QRect line = secondLine();
    const int note = metrics.horizontalAdvance(asOneLine(m_cell.note)) + CellPainter::padding + 2;
    const int width = std::min(metrics.horizontalAdvance(asOneLine(m_cell.link)) + 2,
                               std::max(line.width() / 2, line.width() - note));
    return {line.left() + std::min(note, line.width() - width), line.top(), width, line.height()};
}

QRect ActionRow::excerptBox() const {
    const int lines = static_cast<int>(m_row.excerpt.size());
    return {m_head.left() + textIndent, noteBox().bottom() + 5, m_head.width() - textIndent - CellPainter::padding,
            lines * QFontMetrics(outputFont()).height() + 2 * excerptInset};
}

QRect ActionRow::controlBox(int control) const {
    if (control == Row::linkControl)
        return m_cell.link.isEmpty() ? QRect() : shown(linkBox());
    const int fromEnd = static_cast<int>(m_row.buttons.size()) - control;
    if (fromEnd <= 0)
        return {};
    return shown(
        {m_head.right() - 5 - fromEnd * buttonSide, m_head.center().y() + 1 - buttonSide / 2, buttonSide, buttonSide});
}

void ActionRow::paint(QPainter &painter, int titleWidth, const State &state, const QPalette &palette) const {
    painter.setRenderHint(QPainter::Antialiasing);
    paintGlyph(painter, shown({m_head.left() + CellPainter::padding, m_head.top(), 16, m_head.height()}),
               m_cell.mark.glyph, toneColor(m_cell.mark.tone, palette));
    paintTitle(painter, titleWidth, palette);
    paintNote(painter, palette);
    if (!m_row.excerpt.isEmpty())
        paintExcerpt(painter, palette);
    for (const int control : m_row.controls())
        paintControl(painter, control, state, palette);
}

void ActionRow::write(QPainter &painter, const QRect &box, const QString &text, const QFont &font,
                      const QColor &ink) const {
    painter.setFont(font);
    painter.setPen(ink);
    painter.drawText(shown(box), Qt::AlignVCenter | Qt::TextSingleLine,
                     QFontMetrics(font).elidedText(text, Qt::ElideRight, box.width()));
}

void ActionRow::paintTitle(QPainter &painter, int width, const QPalette &palette) const {
    QRect box = secondLine();
    box.translate(0, -box.height());
    box.setWidth(width - textIndent);
    const QFont bold = scaledFont(m_font, 1, m_cell.strong);
    const QString title = asOneLine(m_cell.text);
    write(painter, box, title, bold, toneColor(m_cell.tone, palette));
    box.adjust(QFontMetrics(bold).horizontalAdvance(title) + CellPainter::padding, 1, 0, 1);
    if (box.width() > 0)
        write(painter, box, asOneLine(m_cell.aside), outputFont(), toneColor(Tone::Muted, palette));
}

void ActionRow::paintNote(QPainter &painter, const QPalette &palette) const {
    const QFont font = CellPainter::noteFont(m_font);
    const QFontMetrics metrics(font);
    const QRect whole = noteBox();
    QRect line(whole.topLeft(), QSize(whole.width(), secondLine().height()));
    const QString note = asOneLine(m_cell.note);
    const QColor ink = toneColor(m_cell.noteTone, palette);
    QTextLayout breaks(note, font);
    qsizetype from = 0;
    breaks.beginLayout();
    for (; line.bottom() < whole.bottom(); line.translate(0, metrics.lineSpacing())) {
        QTextLine next = breaks.createLine();
        if (!next.isValid())
            break;
        next.setLineWidth(line.width());
        write(painter, line, note.mid(from, next.textLength()).trimmed(), font, ink);
        from += next.textLength();
    }
    breaks.endLayout();
    write(painter, line, note.mid(from), font, ink);
}

void ActionRow::paintExcerpt(QPainter &painter, const QPalette &palette) const {
    const QRect box = excerptBox();
    painter.setPen(Qt::NoPen);
    painter.setBrush(blend(palette.color(QPalette::Base), toneColor(m_cell.mark.tone, palette), 0.08F));
    painter.drawRoundedRect(shown(box), 5, 5);
    const QFont font = outputFont();
    QRect line(box.left() + 8, box.top() + excerptInset, box.width() - 16, QFontMetrics(font).height());
    for (const QString &text : m_row.excerpt) {
        write(painter, line, text, font, toneColor(Tone::Normal, palette));
        line.translate(0, line.height());
    }
}

void ActionRow::paintControl(QPainter &painter, int control, const State &state, const QPalette &palette) const {
    QRectF box = controlBox(control);
    if (control == Row::linkControl) {
        QFont underlined = CellPainter::noteFont(m_font);
        underlined.setUnderline(true);
        write(painter, linkBox(), asOneLine(m_cell.link), underlined, toneColor(Tone::Accent, palette));
        box.adjust(-4, -1, 3, 2);
    } else {
        const bool enabled = m_row.canPress(control);
        QColor ink = toneColor(Tone::Normal, palette);
        if (enabled && state.hovered == control) {
            ink.setAlpha(state.pressed == control ? 44 : 20);
            painter.setPen(Qt::NoPen);
            painter.setBrush(ink);
            painter.drawRoundedRect(box, 6, 6);
        }
        ink = blend(ink, palette.color(QPalette::Base), enabled ? 0.2F : 0.8F);
        paintGlyph(painter, box.adjusted(6, 6, -6, -6), m_row.buttons.at(control).glyph, ink);
    }
    if (state.focused == control) {
        painter.setPen(QPen(toneColor(Tone::Accent, palette), 2));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(box.adjusted(1, 1, -1, -1), 5, 5);
    }
}

} // namespace lastcall::ui
