#pragma once

#include <QByteArray>
#include <QRandomGenerator>

namespace lastcall::fuzz {

/// `bytes` after a few slips: something typed, something lost, or a piece pasted in the wrong place.
QByteArray mutated(QByteArray bytes, QRandomGenerator &random);

} // namespace lastcall::fuzz
