#include "ui/terminal/backlog.h"

#include <algorithm>

namespace lastcall::terminal {
namespace {

/// What a piece takes besides its bytes.
constexpr qsizetype pieceCost = 128;
/// A name that has no more than this keeps it all.
constexpr qsizetype leastShare = 2048;
/// Small pieces of one name are joined up to this size.
constexpr qsizetype joinedSize = qsizetype{32} * 1024;

} // namespace

void Backlog::add(Piece piece) {
    Piece *last = isEmpty() ? nullptr : &m_pieces.back();
    const bool joins = last && last->name == piece.name && last->kind == Piece::Kind::Output &&
                       piece.kind == Piece::Kind::Output && piece.missedBefore == 0 &&
                       last->bytes.size() + piece.bytes.size() <= joinedSize;
    charge(piece.name, piece.bytes.size() + (joins ? 0 : pieceCost));
    if (joins)
        last->bytes += piece.bytes;
    else
        m_pieces.push_back(std::move(piece));
}

void Backlog::shrinkTo(qsizetype limit) {
    while (m_cost > limit) {
        const auto largest = std::ranges::max_element(m_shares, {}, &Share::cost);
        const qsizetype excess = std::min(m_cost - limit, largest->cost - leastShare);
        if (excess <= 0)
            return;
        const auto oldest = std::ranges::find(m_pieces, largest.key(), &Piece::name);
        const bool whole = excess >= oldest->bytes.size();
        const qsizetype cut = whole ? oldest->bytes.size() : excess;
        largest->missed += cut + std::exchange(oldest->missedBefore, 0);
        charge(oldest->name, -cut - (whole ? pieceCost : 0));
        if (whole)
            m_pieces.erase(oldest);
        else
            oldest->bytes.remove(0, cut);
    }
}

Backlog::Piece Backlog::take() {
    Piece piece = std::move(m_pieces.front());
    m_pieces.pop_front();
    piece.missedBefore += std::exchange(m_shares[piece.name].missed, 0);
    charge(piece.name, -piece.bytes.size() - pieceCost);
    return piece;
}

void Backlog::charge(const QString &name, qsizetype cost) {
    m_cost += cost;
    if ((m_shares[name].cost += cost) == 0)
        m_shares.remove(name);
}

} // namespace lastcall::terminal
