#include "ui/language/engine_phrases.h"

#include "ui/language/phrase_book.h"
#include "ui/language/translations.h"

#include <QCoreApplication>
#include <QRegularExpression>

#include <span>

namespace lastcall::ui {
namespace {

struct KnownPhrase {
    QRegularExpression pattern;
    const char *source;
};

QList<KnownPhrase> knownPhrases(std::span<const char *const> sources) {
    static const QRegularExpression placeholder(R"(\\%\d)");
    QList<KnownPhrase> known;
    for (const char *source : sources) {
        const QString pattern = QRegularExpression::escape(source).replace(placeholder, "(.*?)");
        known.append({QRegularExpression(QRegularExpression::anchoredPattern(pattern)), source});
    }
    return known;
}

QString translatedAmong(const QList<KnownPhrase> &known, const QString &clause);

/// In one pass, so that a user's own "%2" stays as it is.
QString filledIn(const QList<KnownPhrase> &known, const char *source, const QRegularExpressionMatch &match) {
    static const QRegularExpression placeholder(R"(%(\d))");
    const QString translation = QCoreApplication::translate("EnginePhrases", source);
    QString text;
    qsizetype done = 0;
    for (const QRegularExpressionMatch &place : placeholder.globalMatch(translation)) {
        const QString part = match.captured(place.captured(1).toInt());
        const bool inQuotes = QString(source).contains(QRegularExpression("['\"`]" + place.captured()));
        text += translation.mid(done, place.capturedStart() - done) + (inQuotes ? part : translatedAmong(known, part));
        done = place.capturedEnd();
    }
    return text + translation.mid(done);
}

QString translatedAmong(const QList<KnownPhrase> &known, const QString &clause) {
    for (const KnownPhrase &phrase : known)
        if (const QRegularExpressionMatch match = phrase.pattern.match(clause); match.hasMatch())
            return filledIn(known, phrase.source, match);
    // A message may begin with the file or the service that it is about.
    const qsizetype colon = clause.indexOf(": ");
    return colon < 0 ? clause : clause.left(colon + 2) + translatedAmong(known, clause.mid(colon + 2));
}

QString clauseJoint() {
    //: Stands between the clauses of a message.
    return QCoreApplication::translate("EnginePhrases", "; ");
}

QString translatedLine(const QString &line) {
    constexpr qsizetype longest = 1000; // Matching takes long on a long text, and no phrase is one.
    static const QList<KnownPhrase> known = knownPhrases(phrases::ofEngine) + knownPhrases(phrases::ofStackFile);
    if (line.size() > longest)
        return line;
    const QStringList english = line.split("; ");
    QStringList clauses = english;
    for (QString &clause : clauses)
        clause = translatedAmong(known, clause);
    return clauses == english ? line : clauses.join(clauseJoint());
}

} // namespace

QString translatedPhrase(const QString &english) {
    if (english.isEmpty() || !isTranslated())
        return english;
    QStringList lines = english.split('\n');
    for (QString &line : lines)
        line = translatedLine(line);
    return lines.join('\n');
}

QString translatedAction(const QString &action) {
    if (!isTranslated())
        return action;
    static const QList<KnownPhrase> known = knownPhrases(phrases::actions);
    return translatedAmong(known, action);
}

} // namespace lastcall::ui
