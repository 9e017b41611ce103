#include "ui/style/glyphs.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPainterPath>

namespace lastcall::ui {
namespace {

/// On a grid of 16 by 16.
struct Drawing {
    QPainterPath stroked;
    QPainterPath filled;

    Drawing &line(const QList<QPointF> &points) {
        stroked.addPolygon(points);
        return *this;
    }
    Drawing &solid(const QList<QPointF> &points) {
        filled.addPolygon(points);
        return line(points + points.first(1));
    }
    Drawing &circle(QPointF centre, qreal radius) {
        stroked.addEllipse(centre, radius, radius);
        return *this;
    }
    Drawing &disc(QPointF centre, qreal radius) {
        filled.addEllipse(centre, radius, radius);
        return *this;
    }
    Drawing &arc(const QRectF &box, qreal from, qreal sweep) {
        stroked.arcMoveTo(box, from);
        stroked.arcTo(box, from, sweep);
        return *this;
    }
};

Drawing drawingOf(Glyph glyph) {
    const QPointF middle(8, 8);
    Drawing d;
    switch (glyph) {
    case Glyph::None:
        break;
    case Glyph::Ring:
        return d.circle(middle, 4.5);
    case Glyph::Dot:
        return d.disc(middle, 5);
    case Glyph::Half:
        d.filled.moveTo(middle);
        d.filled.arcTo(QRectF(2.5, 2.5, 11, 11), 90, -180);
        return d.circle(middle, 5.5);
    case Glyph::Clock:
        return d.circle(middle, 6).line({{8, 4.8}, {8, 8}, {10.2, 9.4}});
    case Glyph::Tick:
        return d.circle(middle, 6).line({{5.3, 8.2}, {7.2, 10.1}, {10.7, 6.1}});
    case Glyph::Alert:
        return d.line({{8, 2}, {14.5, 13.5}, {1.5, 13.5}, {8, 2}}).line({{8, 6.4}, {8, 9}}).disc({8, 11.3}, 0.9);
    case Glyph::Cross:
        return d.circle(middle, 6).line({{5.9, 5.9}, {10.1, 10.1}}).line({{10.1, 5.9}, {5.9, 10.1}});
    case Glyph::Prompt:
        return d.line({{2.8, 4}, {7, 8}, {2.8, 12}}).line({{8.6, 12.2}, {13.6, 12.2}});
    case Glyph::Play:
        return d.solid({{4.8, 3.4}, {12.4, 8}, {4.8, 12.6}});
    case Glyph::Square:
        return d.solid({{4.2, 4.2}, {11.8, 4.2}, {11.8, 11.8}, {4.2, 11.8}});
    case Glyph::Restart:
        return d.arc({3, 3.2, 10, 10}, 30, 305).line({{12.9, 2.4}, {12.9, 6}, {9.3, 6}});
    case Glyph::Bolt:
        return d.line({{9, 1.8}, {3.4, 9}, {7.6, 9}, {7, 14.2}, {12.6, 7}, {8.4, 7}, {9, 1.8}});
    case Glyph::Skip:
        return d.solid({{3.8, 4}, {9.8, 8}, {3.8, 12}}).line({{12.4, 3.6}, {12.4, 12.4}});
    case Glyph::Link:
        d.line({{6.5, 3.5}, {2.8, 3.5}, {2.8, 13.2}, {12.5, 13.2}, {12.5, 9.5}});
        return d.line({{9.5, 2.5}, {13.5, 2.5}, {13.5, 6.5}}).line({{13.5, 2.5}, {7.5, 8.5}});
    case Glyph::Plus:
        return d.line({{8, 3}, {8, 13}}).line({{3, 8}, {13, 8}});
    case Glyph::Pencil:
        return d.line({{2.6, 13.4}, {3.3, 10}, {10.9, 2.4}, {13.6, 5.1}, {6, 12.7}, {2.6, 13.4}});
    case Glyph::Bin:
        d.line({{2.6, 4.5}, {13.4, 4.5}}).line({{6, 4.5}, {6.3, 2.3}, {9.7, 2.3}, {10, 4.5}});
        return d.line({{4, 4.5}, {4.7, 13.7}, {11.3, 13.7}, {12, 4.5}});
    case Glyph::Folder:
        return d.line({{1.8, 3.2}, {6, 3.2}, {7.6, 5.2}, {14.2, 5.2}, {14.2, 13}, {1.8, 13}, {1.8, 3.2}});
    case Glyph::File:
        d.line({{3.5, 2}, {9, 2}, {12.5, 5.5}, {12.5, 14}, {3.5, 14}, {3.5, 2}});
        return d.line({{8.6, 2.2}, {8.6, 5.9}, {12.3, 5.9}});
    case Glyph::Lines:
        return d.line({{2.5, 4}, {13.5, 4}}).line({{2.5, 8}, {13.5, 8}}).line({{2.5, 12}, {9.5, 12}});
    case Glyph::Hook:
        d.circle({11.5, 3.2}, 1.6).line({{11.5, 4.8}, {11.5, 10.2}}).arc({3.9, 6.4, 7.6, 7.6}, 0, -180);
        return d.line({{3.9, 10.2}, {3.9, 7.4}, {6.2, 9.5}});
    case Glyph::Copy:
        d.stroked.addRoundedRect(QRectF(5.5, 5.5, 8, 8), 1.5, 1.5);
        return d.line({{2.5, 10}, {2.5, 2.5}, {10, 2.5}});
    case Glyph::Paste:
        d.stroked.addRoundedRect(QRectF(5.5, 2, 5, 3), 1, 1);
        return d.line({{5.5, 3.5}, {3.2, 3.5}, {3.2, 14}, {12.8, 14}, {12.8, 3.5}, {10.5, 3.5}});
    case Glyph::Save:
        d.line({{2.7, 2.7}, {10.8, 2.7}, {13.3, 5.2}, {13.3, 13.3}, {2.7, 13.3}, {2.7, 2.7}});
        return d.line({{5.3, 13.3}, {5.3, 9}, {10.7, 9}, {10.7, 13.3}}).line({{5.3, 5.6}, {9, 5.6}});
    case Glyph::Enlarge:
        d.line({{9.2, 2.8}, {13.2, 2.8}, {13.2, 6.8}}).line({{13.2, 2.8}, {9.4, 6.6}});
        return d.line({{2.8, 9.2}, {2.8, 13.2}, {6.8, 13.2}}).line({{2.8, 13.2}, {6.6, 9.4}});
    case Glyph::Down:
        return d.line({{4, 6}, {8, 10}, {12, 6}});
    case Glyph::Up:
        return d.line({{4, 10}, {8, 6}, {12, 10}});
    case Glyph::ToEnd:
        return d.line({{8, 2.5}, {8, 10}}).line({{4.8, 7}, {8, 10.2}, {11.2, 7}}).line({{3.5, 13.3}, {12.5, 13.3}});
    case Glyph::Search:
        return d.circle({7, 7}, 4.2).line({{10.2, 10.2}, {13.5, 13.5}});
    case Glyph::Close:
        return d.line({{4.2, 4.2}, {11.8, 11.8}}).line({{11.8, 4.2}, {4.2, 11.8}});
    case Glyph::More:
        return d.disc({3, 8}, 1.4).disc(middle, 1.4).disc({13, 8}, 1.4);
    case Glyph::Sliders:
        return d.line({{2, 5}, {14, 5}}).line({{2, 11}, {14, 11}}).disc({10.5, 5}, 2.3).disc({5.5, 11}, 2.3);
    case Glyph::Power:
        return d.arc({2.7, 3.2, 10.6, 10.6}, 128, 284).line({{8, 2}, {8, 7.8}});
    case Glyph::Info:
        return d.circle(middle, 6).line({{8, 7.6}, {8, 10.8}}).disc({8, 5.2}, 0.9);
    }
    return d;
}

class GlyphEngine : public QIconEngine {
public:
    GlyphEngine(Glyph glyph, Tone tone) : m_glyph(glyph), m_tone(tone) {}

    QIconEngine *clone() const override { return new GlyphEngine(m_glyph, m_tone); }

    void paint(QPainter *painter, const QRect &box, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QPalette palette = QApplication::palette();
        // An icon in the text's own colour would be too heavy beside it.
        QColor color = toneColor(m_tone == Tone::Normal ? Tone::Muted : m_tone, palette);
        if (mode == QIcon::Disabled)
            color.setAlphaF(0.4F);
        else if (mode == QIcon::Selected)
            color = palette.color(QPalette::HighlightedText);
        paintGlyph(*painter, box, m_glyph, color);
    }

    QPixmap pixmap(const QSize &size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    Glyph m_glyph;
    Tone m_tone;
};

} // namespace

void paintGlyph(QPainter &painter, const QRectF &box, Glyph glyph, const QColor &color) {
    const Drawing drawing = drawingOf(glyph);
    const qreal side = std::min(box.width(), box.height());
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(box.center() - QPointF(side, side) / 2);
    painter.scale(side / 16, side / 16);
    painter.fillPath(drawing.filled, color);
    painter.strokePath(drawing.stroked, QPen(color, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.restore();
}

QIcon glyphIcon(Glyph glyph, Tone tone) {
    return QIcon(new GlyphEngine(glyph, tone));
}

QIcon applicationIcon() {
    QIcon icon;
    for (const int side : {16, 32, 48, 64, 128, 256})
        icon.addFile(QString(":/icons/lastcall-%1.png").arg(side), {side, side});
    return icon;
}

} // namespace lastcall::ui
