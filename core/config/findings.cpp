#include "core/config/findings.h"

#include "core/config/load_limits.h"

#include <QFileInfo>

#include <algorithm>

namespace lastcall::config {
namespace {

QList<Diagnostic> sortedByPlace(QList<Diagnostic> list) {
    std::stable_sort(list.begin(), list.end(), [](const Diagnostic &a, const Diagnostic &b) {
        return a.file == b.file ? a.line < b.line : a.file < b.file;
    });
    return list;
}

} // namespace

int Findings::addFile(const QString &path, Place namedAt) {
    if (const auto known = m_fileIndices.constFind(path); known != m_fileIndices.constEnd())
        return *known;
    if (m_files.size() >= limits::files)
        abandon(namedAt, QString("the stack reads more than %1 files, which is the limit").arg(limits::files));
    m_files.append(path);
    return *m_fileIndices.insert(path, static_cast<int>(m_files.size() - 1));
}

QString Findings::lineOf(Place place, Place from) const {
    const QString line = "line " + QString::number(place.line);
    return place.file == from.file ? line : line + " of " + QFileInfo(m_files[place.file]).fileName();
}

void Findings::add(QList<Diagnostic> &list, Place place, const QString &message) {
    const Diagnostic diagnostic{m_files[place.file], place.line, message};
    const QString text = diagnostic.text();
    if (m_said.contains(text))
        return;
    m_said.insert(text);
    list.append(diagnostic);
}

void Findings::warn(Place place, const QString &message) {
    if (takesWarnings())
        add(m_warnings, place, message);
    else
        m_hasUnshownWarnings = true;
}

void Findings::warnOnce(const QString &topic, Place place, const QString &message) {
    if (m_topics.contains(topic))
        return;
    if (takesWarnings())
        m_topics.insert(topic);
    warn(place, message);
}

bool Findings::takesWarnings() const {
    return m_warnings.size() < limits::warnings;
}

void Findings::passOver(Place place, const QString &name) {
    if (m_passedOver.isEmpty())
        m_firstPassedOver = place;
    if (!m_passedOver.contains(name) && m_passedOver.size() < limits::warnings)
        m_passedOver.append(name);
}

void Findings::error(Place place, const QString &message) {
    ++m_errorCount;
    add(m_errors, place, message);
    if (m_errors.size() >= limits::errors)
        throw LoadAbandoned();
}

void Findings::abandon(Place place, const QString &message) {
    m_errors.append({m_files[place.file], place.line, message});
    throw LoadAbandoned();
}

void Findings::spend(qint64 characters, Place place) {
    m_spent += characters;
    if (m_spent > limits::expanded)
        abandon(place, QString("with its aliases, variables, includes and replicas expanded, the stack is over the "
                               "limit of %1 MB; look for a value that repeats itself")
                           .arg(limits::expanded >> 20));
}

void Findings::checkSteps(qint64 count, Place place) {
    if (count > limits::steps)
        abandon(place, "the stack has more than 5,000 services and hooks, which is the limit; split it into several");
}

void Findings::addLinks(qint64 count, Place place) {
    m_links += count;
    if (m_links > limits::links)
        abandon(place, "the stack has more than 250,000 dependencies and orders, with each replica counted, which is "
                       "the limit");
}

QList<Diagnostic> Findings::errors() const {
    return sortedByPlace(m_errors);
}

QList<Diagnostic> Findings::warnings() const {
    QList<Diagnostic> all = m_warnings;
    if (!m_passedOver.isEmpty())
        all.append({m_files[m_firstPassedOver.file], m_firstPassedOver.line,
                    "these settings are ignored, which changes nothing of what runs: " + m_passedOver.join(", ")});
    all = sortedByPlace(all);
    if (m_hasUnshownWarnings)
        all.append({m_files.first(), 0, QString("only the first %1 warnings are shown").arg(limits::warnings)});
    return all;
}

QString inQuotes(const QString &text) {
    constexpr qsizetype longest = 120;
    QString shown = text.left(longest);
    for (QChar &letter : shown)
        if (letter.category() == QChar::Other_Control)
            letter = u' ';
    return '\'' + shown + (text.size() > longest ? "...'" : "'");
}

QString alternatives(const QStringList &words) {
    return words.size() < 2 ? words.join(QString()) : words.first(words.size() - 1).join(", ") + " or " + words.last();
}

} // namespace lastcall::config
