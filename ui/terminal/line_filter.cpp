#include "ui/terminal/line_filter.h"

#include "ui/terminal/prefixes.h"
#include "ui/terminal/stream.h"

#include <algorithm>
#include <array>

namespace lastcall::terminal {
namespace {

/// Most lines are, so this is written for the compiler to look at many bytes at once.
bool isPrintableAscii(QByteArrayView line) {
    constexpr qsizetype block = 16;
    const auto isOther = [](char byte) { return static_cast<unsigned char>(byte - ' ') > '~' - ' '; };
    if (line.size() < block)
        return std::ranges::none_of(line, isOther);
    std::array<unsigned char, block> others{};
    for (qsizetype start = 0; start < line.size(); start += block) {
        const char *bytes = line.data() + std::min(start, line.size() - block);
        for (std::size_t at = 0; at < others.size(); ++at)
            others[at] |= isOther(bytes[at]) ? 1 : 0;
    }
    return others == decltype(others){};
}

} // namespace

LineFilter::Reader LineFilter::readerOfOutput() {
    if (wantsColours())
        return Reader::ColourTerminal;
    return isTerminal(Stream::Out) ? Reader::Terminal : Reader::Program;
}

void LineFilter::append(QByteArray &to, QByteArrayView line) {
    if (m_style == store::TextStyle() && isPrintableAscii(line)) {
        to += line;
        return;
    }
    const bool coloured = m_reader == Reader::ColourTerminal;
    QByteArray text = store::withoutControls(line, coloured ? store::Colours::Keep : store::Colours::Drop);
    // A terminal may take a byte that is not UTF-8 for a control. A program may know its encoding.
    if (m_reader != Reader::Program && !text.isValidUtf8())
        text = QString::fromUtf8(text).toUtf8();
    const QByteArray carried = store::styleSequence(m_style);
    const bool styled = text.contains('\x1b');
    if (styled)
        store::styledSpans(text, m_style);
    to += carried;
    to += text;
    if (styled || !carried.isEmpty())
        to += "\x1b[0m";
}

} // namespace lastcall::terminal
