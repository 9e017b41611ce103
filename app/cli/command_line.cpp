#include "app/cli/command_line.h"

#include "app/cli/verb_table.h"
#include "app/cli/verbs.h"
#include "core/config/values.h"

#include <QCoreApplication>

namespace lastcall::cli {
namespace {

QString optionHelp(const Option &option) {
    QStringList forms;
    for (const QString &name : option.names)
        forms.append((name.size() == 1 ? "-" : "--") + name);
    return "  " + (forms.join(", ") + ' ' + option.value).leftJustified(22) + option.help + '\n';
}

QString generalHelp(const QList<Verb> &verbs) {
    QString text = "Lastcall runs your local services and stops them properly.\n\n"
                   "Usage: lastcall VERB [-f FILE] [OPTION...]\n\nVerbs:\n";
    for (const Verb &verb : verbs)
        if (!verb.summary.isEmpty())
            text += "  " + verb.name.leftJustified(10) + verb.summary + '\n';
    text += "\nOptions:\n";
    for (const Option &option : generalOptions())
        text += optionHelp(option);
    return text;
}

QString verbHelp(const Verb &verb) {
    QString text =
        ("Usage: lastcall " + verb.name + ' ' + verb.usage).trimmed() + "\n\n" + verb.summary + ".\n\nOptions:\n";
    for (const Option &option : verb.allOptions())
        if (!option.help.isEmpty())
            text += optionHelp(option);
    return text;
}

int runVerb(const Verb &verb, const QStringList &arguments, const QStringList &command) {
    QCommandLineParser parser;
    for (const Option &option : verb.allOptions())
        parser.addOption(QCommandLineOption(option.names, {}, option.value));
    const QString seeHelp = " See `lastcall " + verb.name + " --help`.";
    if (!parser.parse(arguments))
        return fail(BadCall, parser.errorText() + seeHelp);
    Call call{parser, parser.positionalArguments(), command};
    if (verb.run != runHooks && verb.run != runCommand)
        call.words += std::exchange(call.command, {});
    if (verb.operand == Operand::None && !call.words.isEmpty())
        return fail(BadCall, "Unexpected argument '" + call.words.first() + "'." + seeHelp);
    return verb.run(call);
}

} // namespace

int runCommandLine(QStringList arguments) {
    QStringList command;
    if (const qsizetype dashes = arguments.indexOf("--"); dashes >= 0) {
        command = arguments.sliced(dashes + 1);
        arguments.resize(dashes);
    }
    if (arguments.contains("--version")) {
        print("lastcall " + QCoreApplication::applicationVersion() + '\n');
        return Success;
    }
    const bool helpVerb = arguments.value(1) == "help";
    if (helpVerb)
        arguments.removeAt(1);
    const bool help = helpVerb || arguments.contains("--help") || arguments.contains("-h");
    const QList<Verb> verbs = allVerbs();
    const qsizetype position = verbPosition(arguments);
    if (position < 0 && !help)
        return fail(BadCall, "a verb is needed.\n\n" + generalHelp(verbs).trimmed());
    if (position < 0) {
        print(generalHelp(verbs));
        return Success;
    }

    const QString name = arguments.takeAt(position);
    QStringList names;
    for (const Verb &verb : verbs) {
        if (!verb.summary.isEmpty())
            names.append(verb.name);
        if (verb.name != name)
            continue;
        if (!help)
            return runVerb(verb, arguments, command);
        print(verbHelp(verb));
        return Success;
    }
    const auto guess = config::nearest(name, names);
    return fail(BadCall,
                "unknown verb '" + name + "'; " + (guess ? "did you mean '" + *guess + "'?" : "see `lastcall --help`"));
}

} // namespace lastcall::cli
