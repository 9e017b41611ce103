#include "ui/language/engine_phrases.h"

#include <QCoreApplication>
#include <QRegularExpression>

#include <array>
#include <span>

namespace lastcall::ui {
namespace {

constexpr std::array actionPhrases{
    QT_TRANSLATE_NOOP("EnginePhrases", "SIG%1 to the process group"),
    QT_TRANSLATE_NOOP("EnginePhrases", "SIG%1 to the main process"),
};

/// The first that fits is taken. What stands for %1 or %2 may be a phrase in turn.
constexpr std::array enginePhrases{
    // Protections.
    QT_TRANSLATE_NOOP("EnginePhrases", "Ctrl+C, a closed terminal and a request to end all shut down in order"),
    QT_TRANSLATE_NOOP("EnginePhrases", "if the engine is killed, another takes over the shutdown"),
    QT_TRANSLATE_NOOP("EnginePhrases", "the journal cannot be written, so order is lost if the engine is killed"),
    QT_TRANSLATE_NOOP("EnginePhrases", "There is no system bus."),
    QT_TRANSLATE_NOOP("EnginePhrases", "There is no session bus."),
    QT_TRANSLATE_NOOP("EnginePhrases", "The bus has not answered."),
    QT_TRANSLATE_NOOP("EnginePhrases", "GNOME's session manager"),
    QT_TRANSLATE_NOOP("EnginePhrases", "A systemd user manager"),
    QT_TRANSLATE_NOOP("EnginePhrases", "%1 is not running."),
    QT_TRANSLATE_NOOP("EnginePhrases", "%1 has not answered."),
    QT_TRANSLATE_NOOP("EnginePhrases", "Not needed, since %1 outlives a logout."),
    QT_TRANSLATE_NOOP("EnginePhrases", "Logout from GNOME begins the shutdown, and only systemd limits it."),
    QT_TRANSLATE_NOOP("EnginePhrases", "Logout from GNOME waits for up to %1 s."),
    QT_TRANSLATE_NOOP("EnginePhrases", "Power-off and reboot begin the shutdown, and only systemd limits it."),
    QT_TRANSLATE_NOOP("EnginePhrases", "Power-off and reboot wait for up to %1 s (InhibitDelayMaxSec)."),
    QT_TRANSLATE_NOOP("EnginePhrases", "%1 At logout or power-off it asks before it stops %2."),
    QT_TRANSLATE_NOOP("EnginePhrases", "%1 To stop %2 it signals all its processes at once: give it KillMode=mixed."),
    QT_TRANSLATE_NOOP("EnginePhrases", "%1 To stop %2 it signals only its main process, which is this one."),
    QT_TRANSLATE_NOOP("EnginePhrases", "systemd waits for up to %1 s (%2)."),
    QT_TRANSLATE_NOOP("EnginePhrases", "the scope's stop timeout"),
    QT_TRANSLATE_NOOP("EnginePhrases", "TimeoutStopSec of %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "Logoff, restart and power-off wait for the shutdown"),
    QT_TRANSLATE_NOOP("EnginePhrases", "There is no desktop to listen on"),
    // Notes of a report.
    QT_TRANSLATE_NOOP("EnginePhrases", "The shutdown was forced."),
    QT_TRANSLATE_NOOP("EnginePhrases", "The engine died, and another took over."),
    QT_TRANSLATE_NOOP("EnginePhrases", "The engine died during the shutdown, and another took over."),
    QT_TRANSLATE_NOOP("EnginePhrases", "Lastcall was killed, and what it owed was done later."),
    QT_TRANSLATE_NOOP("EnginePhrases", "Lastcall was killed during the shutdown, and what it owed was done later."),
    QT_TRANSLATE_NOOP("EnginePhrases", "The machine went down, and what was owed was done later."),
    QT_TRANSLATE_NOOP("EnginePhrases", "The machine went down during the shutdown, and what was owed was done later."),
    QT_TRANSLATE_NOOP("EnginePhrases", "The keeper of %1 was lost, and another took its processes over."),
    QT_TRANSLATE_NOOP("EnginePhrases", "The end of %1 ended the stack."),
    QT_TRANSLATE_NOOP("EnginePhrases", "The stack's folder was moved to %1."),
    QT_TRANSLATE_NOOP("EnginePhrases", "The stack's folder is gone, so hooks and stop commands get the empty folder %1."),
    // Details of a step.
    QT_TRANSLATE_NOOP("EnginePhrases", "%1; %2"),
    QT_TRANSLATE_NOOP("EnginePhrases", "was not running"),
    QT_TRANSLATE_NOOP("EnginePhrases", "had ended by itself"),
    QT_TRANSLATE_NOOP("EnginePhrases", "its processes had died, so its kill command was run"),
    QT_TRANSLATE_NOOP("EnginePhrases", "its keeper was lost, so its exit status is unknown"),
    QT_TRANSLATE_NOOP("EnginePhrases", "the services had gone already"),
    QT_TRANSLATE_NOOP("EnginePhrases", "exited with status %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "was ended by SIG%1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "could not be launched: %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "ended with an unknown status"),
    QT_TRANSLATE_NOOP("EnginePhrases", "its kill command ran out of time"),
    QT_TRANSLATE_NOOP("EnginePhrases", "its kill command did not end within %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "its kill command %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "its stop command %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "it was killed, but not seen to end"),
    QT_TRANSLATE_NOOP("EnginePhrases", "it was killed, but not seen to end: %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "it was killed"),
    QT_TRANSLATE_NOOP("EnginePhrases", "it was killed: %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "it never ran"),
    QT_TRANSLATE_NOOP("EnginePhrases", "it never ran: %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "its timeout of %1 ran out"),
    QT_TRANSLATE_NOOP("EnginePhrases", "the steps behind it needed the rest of the deadline of %1"),
    QT_TRANSLATE_NOOP("EnginePhrases", "the deadline of %1 ran out"),
    QT_TRANSLATE_NOOP("EnginePhrases", "the shutdown was forced"),
    QT_TRANSLATE_NOOP("EnginePhrases", "the user skipped it"),
    QT_TRANSLATE_NOOP("EnginePhrases", "raise the hook's timeout to give it more"),
    QT_TRANSLATE_NOOP("EnginePhrases", "raise %1 to give it more"),
    QT_TRANSLATE_NOOP("EnginePhrases", "left %1 running"),
};

struct KnownPhrase {
    QRegularExpression pattern;
    const char *source;
};

QList<KnownPhrase> knownPhrases(std::span<const char *const> sources) {
    QList<KnownPhrase> phrases;
    for (const char *source : sources) {
        QString pattern = QRegularExpression::escape(source);
        pattern.replace("\\%1", "(.*?)").replace("\\%2", "(.*)");
        phrases.append({QRegularExpression(QRegularExpression::anchoredPattern(pattern)), source});
    }
    return phrases;
}

QString translatedAmong(const QList<KnownPhrase> &phrases, const QString &english) {
    for (const KnownPhrase &phrase : phrases) {
        const QString translation = QCoreApplication::translate("EnginePhrases", phrase.source);
        if (translation == QLatin1String(phrase.source))
            continue;
        const QRegularExpressionMatch match = phrase.pattern.match(english);
        if (!match.hasMatch())
            continue;
        const auto part = [&](int number) { return translatedAmong(phrases, match.captured(number)); };
        if (phrase.pattern.captureCount() == 2)
            return translation.arg(part(1), part(2));
        return phrase.pattern.captureCount() == 1 ? translation.arg(part(1)) : translation;
    }
    return english;
}

} // namespace

QString translatedPhrase(const QString &english) {
    static const QList<KnownPhrase> phrases = knownPhrases(enginePhrases);
    return english.isEmpty() ? english : translatedAmong(phrases, english);
}

QString translatedAction(const QString &action) {
    static const QList<KnownPhrase> phrases = knownPhrases(actionPhrases);
    return translatedAmong(phrases, action);
}

} // namespace lastcall::ui
