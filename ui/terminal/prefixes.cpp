#include "ui/terminal/prefixes.h"

#include "core/store/log_reader.h"
#include "ui/terminal/aligned.h"
#include "ui/terminal/stream.h"

#include <array>

namespace lastcall::terminal {
namespace {

const QString ownName = QStringLiteral("lastcall");

} // namespace

bool isInteractive() {
    return isTerminal(Stream::Out) && qgetenv("TERM") != "dumb";
}

bool wantsColours() {
    return isInteractive() && qEnvironmentVariableIsEmpty("NO_COLOR");
}

void Prefixes::expect(const QStringList &names) {
    constexpr qsizetype widest = 24;
    for (const QString &name : names) {
        if (name != store::engineLogName && !m_numbers.contains(name))
            m_numbers.insert(name, m_numbers.size());
        m_width = std::clamp(columnsOf(name == store::engineLogName ? ownName : name), m_width, widest);
    }
}

QByteArray Prefixes::of(const QString &name) {
    // No name is red, since that is the colour of errors.
    constexpr std::array colours{"36", "33", "32", "35", "34", "96", "93", "92", "95", "94"};
    const bool own = name == store::engineLogName;
    if (!m_numbers.contains(name))
        expect({name});
    QByteArray text = padded(own ? ownName : name, m_width).toUtf8() + " |";
    if (!m_coloured)
        return text + ' ';
    const char *colour = own ? "1" : colours.at(static_cast<std::size_t>(m_numbers[name]) % colours.size());
    return "\x1b[" + QByteArray(colour) + 'm' + text + "\x1b[0m ";
}

} // namespace lastcall::terminal
