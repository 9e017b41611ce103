#include "core/ports/output_hints.h"

#include <QRegularExpression>

namespace lastcall::ports {
namespace {

constexpr qsizetype longestHint = 1000;

QList<int> portsMatching(const QRegularExpression &pattern, QString line) {
    static const QRegularExpression timeOfDay(R"((?<!\d)\d\d?:\d\d:\d\d(?!\d))");
    QList<int> numbers;
    for (const QRegularExpressionMatch &match : pattern.globalMatch(line.remove(timeOfDay)))
        if (const int number = match.captured(1).toUShort(); number != 0)
            numbers.append(number);
    return numbers;
}

/// As in "port 3000", "port=3000" and "port(s): 3000".
QList<int> portsCalledSo(const QString &line) {
    static const QRegularExpression pattern(R"(\bport(?:\(s\))?\W{1,4}(\d{1,5})\b)",
                                            QRegularExpression::CaseInsensitiveOption);
    return portsMatching(pattern, line);
}

/// Those too, and as in "*:3000" and "('::1', 3000)". The 1 of "::1" is none.
QList<int> portsAnywhereIn(const QString &line) {
    static const QRegularExpression pattern(R"((?::|', )(?!(?<=::)1\b)(\d{1,5})\b(?![.:]\d))");
    return portsCalledSo(line) + portsMatching(pattern, line);
}

/// 0 if there is none, or more than one.
int onlyPortIn(const QString &line) {
    const QList<int> numbers = portsAnywhereIn(line);
    return numbers.count(numbers.value(0)) == numbers.size() ? numbers.value(0) : 0;
}

} // namespace

std::optional<QList<int>> portsSaidToBeInUse(const QStringList &lines) {
    constexpr qsizetype linesAround = 2;
    static const QRegularExpression complaint(
        "EADDRINUSE|AddrInUse|address (?:is )?(?:already )?in use|port\\b.{0,20} already (?:in use|allocated)|"
        "only one usage of each socket address",
        QRegularExpression::CaseInsensitiveOption);
    std::optional<QList<int>> result;
    for (qsizetype at = lines.size() - 1; at >= 0; --at) {
        const QString line = lines[at].left(longestHint);
        if (!line.contains(complaint))
            continue;
        QList<int> numbers = portsAnywhereIn(line);
        if (numbers.isEmpty())
            for (const QString &neighbour : lines.mid(at - linesAround, (2 * linesAround) + 1))
                numbers += portsCalledSo(neighbour.left(longestHint));
        result = result.value_or(QList<int>()) + numbers;
    }
    return result;
}

QMap<int, QString> webPortsIn(const QStringList &lines) {
    static const QRegularExpression address(R"(\b(https?)://(?:\[[\da-f:]*\]|[\w.*+-]*):(\d{1,5})\b)");
    static const QRegularExpression word(R"(\b(https?)\b(?![:/]))", QRegularExpression::CaseInsensitiveOption);
    QMap<int, QString> schemes;
    for (const QString &whole : lines) {
        if (!whole.contains(u"http", Qt::CaseInsensitive))
            continue;
        const QString line = whole.left(longestHint);
        bool hasAddress = false;
        for (const QRegularExpressionMatch &match : address.globalMatch(line)) {
            schemes.insert(match.captured(2).toUShort(), match.captured(1));
            hasAddress = true;
        }
        // "HTTP server listening on port 3000", though not a line with several ports, of which it may mean any.
        if (const QRegularExpressionMatch match = word.match(line); match.hasMatch() && !hasAddress)
            if (const int port = onlyPortIn(line); port != 0 && !schemes.contains(port))
                schemes.insert(port, match.captured(1).toLower());
    }
    return schemes;
}

} // namespace lastcall::ports
