#pragma once

#include "core/config/diagnostic.h"

#include <QHash>
#include <QList>
#include <QSet>
#include <QStringList>

#include <exception>

namespace lastcall::config {

/// A line of one of the files that a Findings knows.
struct Place {
    int file = 0;
    int line = 0;
};

/// Ends a load that cannot go on. The Findings already holds the cause.
struct LoadAbandoned : std::exception {};

/// The errors and warnings of one load, and its account of the limits. A message that is repeated for the same place,
/// as for each replica of a service, is kept once.
class Findings {
public:
    /// `path` is the stack's own file: file 0.
    explicit Findings(const QString &path) : m_files{path} {}

    int addFile(const QString &path, Place namedAt);
    QString path(int file) const { return m_files[file]; }
    /// "line 3", for a message about `from`, or "line 3 of lastcall.yaml" if that is in another file.
    QString lineOf(Place place, Place from) const;

    /// Past limits::warnings, it is dropped, and a last warning says so.
    void warn(Place place, const QString &message);
    /// Only the first about a topic is kept.
    void warnOnce(const QString &topic, Place place, const QString &message);
    bool takesWarnings() const;
    /// A setting of another tool that is ignored, and changes nothing of what runs. All of them make one warning.
    void passOver(Place place, const QString &name);
    /// Throws LoadAbandoned once there are too many errors.
    void error(Place place, const QString &message);
    [[noreturn]] void abandon(Place place, const QString &message);

    /// Counts text towards limits::expanded, and abandons the load past it.
    void spend(qint64 characters, Place place);
    qint64 spent() const { return m_spent; }
    /// Abandons the load if this many services and hooks are too many.
    void checkSteps(qint64 count, Place place);
    /// Counts towards limits::links.
    void addLinks(qint64 count, Place place);

    bool hasErrors() const { return !m_errors.isEmpty(); }
    /// Calls of error() so far, repeats included.
    qsizetype errorCount() const { return m_errorCount; }
    /// By file and line.
    QList<Diagnostic> errors() const;
    QList<Diagnostic> warnings() const;

private:
    void add(QList<Diagnostic> &list, Place place, const QString &message);

    QStringList m_files;
    QHash<QString, int> m_fileIndices;
    QList<Diagnostic> m_errors;
    QList<Diagnostic> m_warnings;
    QSet<QString> m_said;
    QSet<QString> m_topics;
    QStringList m_passedOver;
    Place m_firstPassedOver;
    bool m_hasUnshownWarnings = false;
    qsizetype m_errorCount = 0;
    qint64 m_spent = 0;
    qint64 m_links = 0;
};

/// A user's text for a message: in quotes, on one line, and cut if it is long.
QString inQuotes(const QString &text);
/// "a, b or c"
QString alternatives(const QStringList &words);

} // namespace lastcall::config
