#pragma once

#include "app/cli/call.h"

/// The verbs and their options, for the parser, the help and completion.
namespace lastcall::cli {

/// What a word of the command line stands for.
enum class Operand {
    None,
    Text,     ///< Anything: there is nothing to offer.
    Path,     ///< A file or a folder.
    Service,  ///< One service.
    Services, ///< Services and groups.
    Steps,    ///< Services, groups and hooks.
    Stage,
    HookAction,
    ExportFormat,
};

struct Option {
    QStringList names;
    QString help;  ///< Empty for an option that only Lastcall's own programs use.
    QString value; ///< What the help calls its value; empty if it takes none.
    Operand operand = Operand::Text;
};

struct Verb {
    QString name;
    QString usage;
    QString summary; ///< Empty for a verb that only Lastcall's own scripts use.
    int (*run)(const Call &);
    QList<Option> options;
    Operand operand = Operand::None;

    /// Its own, and -f.
    QList<Option> allOptions() const;
};

QList<Verb> allVerbs();
Option fileOption();
/// Those that need no verb.
QList<Option> generalOptions();

/// The first word after the program's name that is neither an option nor the value of -f; -1 if there is none.
qsizetype verbPosition(const QStringList &arguments);

} // namespace lastcall::cli
