#include "core/config/pasted_text.h"

namespace lastcall::config {
namespace {

/// Null if the character at this position is what it seems.
const char *troubleAt(QStringView command, qsizetype at) {
    const QChar letter = command[at];
    const bool beginsWord = at == 0 || command[at - 1].isSpace() || command[at - 1] == u'=';
    const bool wordFollows = at + 1 < command.size() && !command[at + 1].isSpace();
    if (QStringView(u"\u00a0\u2007\u202f").contains(letter))
        return "a no-break space (%1), which does not part words; write a plain space";
    if (letter.unicode() >= 0x2000 && letter.unicode() <= 0x200a)
        return "a typographic space (%1), which does not part words; write a plain space";
    if (QStringView(u"\u00ad\u200b\u2060").contains(letter))
        return "an invisible character (%1); remove it";
    if (beginsWord && wordFollows && QStringView(u"\u2010\u2011\u2013\u2014\u2212").contains(letter))
        return "a typographic dash (%1), which begins no option; write - or --";
    if (beginsWord && QStringView(u"\u2018\u201c\u201e").contains(letter))
        return "a typographic quote (%1), which quotes nothing; write \" or '";
    return nullptr;
}

} // namespace

void warnOfPastedText(QStringView command, Place place, Findings &findings) {
    for (qsizetype at = 0; at < command.size(); ++at) {
        if (const char *trouble = command[at].unicode() < 0x80 ? nullptr : troubleAt(command, at)) {
            const QString code = "U+" + QString::number(command[at].unicode(), 16).toUpper().rightJustified(4, u'0');
            return findings.warn(place, "the command has " + QString(trouble).arg(code));
        }
    }
}

} // namespace lastcall::config
