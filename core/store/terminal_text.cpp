#include "core/store/terminal_text.h"

namespace lastcall::store {
namespace {

constexpr char escape = '\x1b';

/// The size of the escape sequence at the start of `text`, by ECMA-48.
qsizetype sequenceSize(QByteArrayView text) {
    if (text.size() < 2)
        return text.size();
    qsizetype at = 2;
    if (QByteArrayView("]PX^_").contains(text[1])) {
        while (at < text.size() && text[at] != '\a' && !(text[at] == '\\' && text[at - 1] == escape))
            ++at;
    } else {
        const bool control = text[1] == '[';
        for (at = control ? 2 : 1; at < text.size() && text[at] >= ' ' && text[at] <= (control ? '?' : '/');)
            ++at;
    }
    return std::min(at + 1, text.size());
}

} // namespace

QByteArray withoutControls(QByteArrayView line, Colours colours) {
    QByteArray kept;
    kept.reserve(line.size());
    bool returned = false;
    for (qsizetype at = 0; at < line.size(); ++at) {
        const auto byte = static_cast<unsigned char>(line[at]);
        if (byte == escape) {
            const QByteArrayView sequence = line.sliced(at, sequenceSize(line.sliced(at)));
            if (colours == Colours::Keep && sequence.startsWith("\x1b[") && sequence.endsWith('m'))
                kept += sequence;
            at += sequence.size() - 1;
        } else if (byte == '\r') {
            returned = true;
        } else if ((byte >= ' ' && byte != 0x7f) || byte == '\t') {
            if (std::exchange(returned, false))
                kept.clear();
            kept += line[at];
        }
    }
    return kept;
}

} // namespace lastcall::store
