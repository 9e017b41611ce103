#pragma once

#include <QByteArray>
#include <QHash>
#include <QString>

#include <list>

namespace lastcall::terminal {

/// Output that waits for a slow reader, in the order in which it came. When there is too much, the oldest output of the
/// name that has most is left out. So the newest lines stay, and one service's flood costs the others nothing.
class Backlog {
public:
    struct Piece {
        enum class Kind { Output, EndOfLine, EndOfRun };

        QString name;
        QByteArray bytes;
        qint64 missedBefore = 0; ///< How many bytes of this name's output were left out just before these.
        Kind kind = Kind::Output;
    };

    bool isEmpty() const { return m_pieces.empty(); }
    bool has(const QString &name) const { return m_shares.contains(name); }

    void add(Piece piece);
    /// Leaves output out until about `limit` bytes are left.
    void shrinkTo(qsizetype limit);
    /// The oldest piece, of which there must be one.
    Piece take();

private:
    struct Share {
        qsizetype cost = 0;
        qint64 missed = 0; ///< Before its oldest piece.
    };

    void charge(const QString &name, qsizetype cost);

    std::list<Piece> m_pieces;
    QHash<QString, Share> m_shares;
    qsizetype m_cost = 0;
};

} // namespace lastcall::terminal
