#include "tests/fuzz/mutation.h"

namespace lastcall::fuzz {

QByteArray mutated(QByteArray bytes, QRandomGenerator &random) {
    const QByteArray syntax = " \t\n\r\"'\\$%#;:=,-&*!|{}[]()09";
    for (int slips = 1 + random.bounded(3); slips > 0 && !bytes.isEmpty(); --slips) {
        const qint64 at = random.bounded(qint64{bytes.size()});
        switch (random.bounded(4)) {
        case 0:
            bytes.insert(at, syntax[random.bounded(qint64{syntax.size()})]);
            break;
        case 1:
            bytes.remove(at, 1 + random.bounded(8));
            break;
        case 2:
            bytes.insert(at, bytes.mid(random.bounded(qint64{bytes.size()}), 20));
            break;
        default:
            bytes[at] = static_cast<char>(random.bounded(256));
        }
    }
    return bytes;
}

} // namespace lastcall::fuzz
