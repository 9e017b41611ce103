#pragma once

#include <QByteArray>
#include <QHash>
#include <QString>

namespace lastcall::terminal {

/// Whether standard output is a terminal that wants colours: NO_COLOR is not set, and TERM is not "dumb".
bool wantsColours();
/// Whether standard output is a terminal whose cursor can be moved.
bool isInteractive();

/// The "name | " before each line: all of one width, and each name in a colour of its own.
class Prefixes {
public:
    explicit Prefixes(bool coloured) : m_coloured(coloured) {}

    /// Widens the prefixes to fit these names, and gives them their colours in this order.
    void expect(const QStringList &names);
    QByteArray of(const QString &name);

private:
    bool m_coloured;
    qsizetype m_width = 0;
    QHash<QString, qsizetype> m_numbers;
};

} // namespace lastcall::terminal
