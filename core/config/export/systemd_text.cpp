#include "core/config/export/systemd_text.h"

#include "core/config/expansion.h"

#include <QCryptographicHash>

#include <algorithm>

namespace lastcall::config::systemd {
namespace {

QString hexEscape(uchar byte) {
    return QString("\\x%1").arg(int{byte}, 2, 16, QChar(u'0'));
}

} // namespace

QString namePart(const QString &text) {
    const QByteArray bytes = text.toUtf8();
    QString part;
    for (const char byte : bytes) {
        const QChar letter = QLatin1Char(byte);
        part +=
            isVariableLetter(letter) || letter == u'-' || letter == u'.' ? letter : hexEscape(static_cast<uchar>(byte));
    }
    // Two parts must fit in 255 characters.
    constexpr qsizetype longest = 110;
    constexpr qsizetype digits = 16;
    if (part.size() <= longest)
        return part;
    return part.remove(u'\\').left(longest - digits) +
           QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex().left(digits);
}

QString plainValue(const QString &text) {
    QString value = text;
    for (QChar &letter : value)
        if (!letter.isPrint() && !letter.isSurrogate())
            letter = u' ';
    return value.replace(u'%', "%%");
}

QString word(const QString &text) {
    const auto isPlain = [](QChar c) { return isVariableLetter(c) || QStringView(u"-+=/.,:@").contains(c); };
    if (!text.isEmpty() && std::ranges::all_of(text, isPlain))
        return text;
    QString escaped;
    for (const QChar letter : text) {
        if (letter == u'"' || letter == u'\\')
            escaped += u'\\' + QString(letter);
        else if (letter == u'%')
            escaped += "%%";
        else if (letter.isPrint() || letter.isSurrogate())
            escaped += letter;
        else
            for (const char byte : QString(letter).toUtf8())
                escaped += hexEscape(static_cast<uchar>(byte));
    }
    return u'"' + escaped + u'"';
}

QString commandLine(const QStringList &arguments) {
    QStringList words;
    for (const QString &argument : arguments)
        words.append(word(unexpandable(argument)));
    return words.join(u' ');
}

} // namespace lastcall::config::systemd
