#include "app/cli/command_line.h"

#include "app/cli/verbs.h"
#include "core/config/values.h"

#include <QCoreApplication>

namespace lastcall::cli {
namespace {

struct Option {
    QStringList names;
    QString help; ///< Empty for an option that only Lastcall's own programs use.
    QString value;
};

struct Verb {
    QString name;
    QString usage;
    QString summary;
    int (*run)(const Call &);
    QList<Option> options;
    bool takesWords = false;
};

const Option fileOption{{"f", "file"}, "The stack file. Default: lastcall.yaml, else Procfile, here or above", "FILE"};

QList<Verb> allVerbs() {
    const Option json{{"json"}, "Print JSON"};
    return {
        {"up",
         "[--detach] [SERVICE...]",
         "Run the stack, or these services and what they need",
         runUp,
         {{{"d", "detach"}, "Run it in the background, and return once all is ready"},
          {{"owned"}},
          {{"attended"}},
          {{"background"}}},
         true},
        {"down",
         "[--force] [--all]",
         "Shut the stack down, and wait",
         runDown,
         {{{"force"}, "Kill what remains at once"}, {{"all"}, "Shut down all your stacks, from any folder"}}},
        {"start", "[SERVICE...]", "Start services, their dependencies first", runStart, {}, true},
        {"stop",
         "[--force] [SERVICE...]",
         "Stop services, their dependents first",
         runStop,
         {{{"force"}, "Kill them at once, and leave their dependents running"}},
         true},
        {"restart", "[SERVICE...]", "Restart services and their dependents", runRestart, {}, true},
        {"list", "[--json]", "Show all your running stacks, from any folder", runList, {json}},
        {"status", "[--json]", "Show the services, and which protections are active", runStatus, {json}},
        {"hooks",
         "[--json] | add NAME [OPTION...] -- COMMAND... | remove NAME",
         "Show the shutdown plan in running order, or add or remove a hook",
         runHooks,
         {json,
          {{"stage"}, "drain (the default), stop (the default with --after or --before) or cleanup", "STAGE"},
          {{"after"}, "Run when this service or hook has ended; may be repeated", "NAME"},
          {{"before"}, "Run before this service or hook; may be repeated", "NAME"},
          {{"timeout"}, "Such as 500ms, 10s (the default) or 2m", "DURATION"}},
         true},
        {"logs",
         "[SERVICE...] [--follow] [--tail N]",
         "Show logs, also after the stack has ended",
         runLogs,
         {{{"follow"}, "Go on showing new lines"},
          {{"n", "tail"}, "Begin with the last N lines", "N"},
          {{"t", "timestamps"}, "Show each line's time"},
          {{"raw"}, "Show every byte, escape sequences included"}},
         true},
        {"attach", "SERVICE", "Show a service's terminal and type to it; Ctrl+] leaves", runAttach, {}, true},
        {"run",
         "[SERVICE] -- COMMAND...",
         "Run a command with the stack's variables, or a service's variables and folder",
         runCommand,
         {},
         true},
        {"report", "[--json]", "Show the last shutdown", runReport, {json}},
        {"check", "[--json]", "Validate the stack file", runCheck, {json}},
        {"reload", "", "Apply what has changed in the stack file", runReload},
        {"recover", "", "Finish a shutdown that was interrupted", runRecover, {{{"take-over"}}}},
        {"import",
         "FILE",
         "Print a Procfile, process-compose or supervisord file as lastcall.yaml",
         runImport,
         {},
         true},
        {"export", "systemd [FOLDER]", "Write the stack as systemd user units", runExport, {}, true},
    };
}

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
        text += "  " + verb.name.leftJustified(10) + verb.summary + '\n';
    return text + "\nOptions:\n" + optionHelp(fileOption) +
           optionHelp({{"h", "help"}, "Show help; after a verb, for that verb"}) +
           optionHelp({{"version"}, "Show the version"});
}

QString verbHelp(const Verb &verb) {
    QString text =
        ("Usage: lastcall " + verb.name + ' ' + verb.usage).trimmed() + "\n\n" + verb.summary + ".\n\nOptions:\n";
    for (const Option &option : verb.options + QList{fileOption})
        if (!option.help.isEmpty())
            text += optionHelp(option);
    return text;
}

/// The first word that is neither an option nor the value of -f.
qsizetype verbPosition(const QStringList &arguments) {
    for (qsizetype at = 1; at < arguments.size(); ++at) {
        if (arguments[at] == "-f" || arguments[at] == "--file")
            ++at;
        else if (!arguments[at].startsWith('-'))
            return at;
    }
    return -1;
}

int runVerb(const Verb &verb, const QStringList &arguments, const QStringList &command) {
    QCommandLineParser parser;
    for (const Option &option : verb.options + QList{fileOption})
        parser.addOption(QCommandLineOption(option.names, {}, option.value));
    const QString seeHelp = " See `lastcall " + verb.name + " --help`.";
    if (!parser.parse(arguments))
        return fail(BadCall, parser.errorText() + seeHelp);
    Call call{parser, parser.positionalArguments(), command};
    if (verb.run != runHooks && verb.run != runCommand)
        call.words += std::exchange(call.command, {});
    if (!verb.takesWords && !call.words.isEmpty())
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
