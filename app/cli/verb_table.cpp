#include "app/cli/verb_table.h"

#include "app/cli/verbs.h"

namespace lastcall::cli {

QList<Verb> allVerbs() {
    const Option json{{"json"}, "Print JSON"};
    return {
        {"init",
         "[--yes]",
         "Propose a lastcall.yaml for the project in this folder",
         runInit,
         {{{"y", "yes"}, "Write it without asking"}}},
        {"up",
         "[--detach] [SERVICE...]",
         "Run the stack, or these services or groups and what they need",
         runUp,
         {{{"d", "detach"}, "Run it in the background, and return once all is ready"},
          {{"owned"}},
          {{"attended"}},
          {{"background"}}},
         Operand::Services},
        {"down",
         "[--force] [--all]",
         "Shut the stack down, and wait",
         runDown,
         {{{"force"}, "Kill what remains at once"}, {{"all"}, "Shut down all your stacks, from any folder"}}},
        {"start", "[SERVICE...]", "Start services, their dependencies first", runStart, {}, Operand::Services},
        {"stop",
         "[--force] [SERVICE...]",
         "Stop services, their dependents first",
         runStop,
         {{{"force"}, "Kill them at once, and leave their dependents running"}},
         Operand::Services},
        {"restart", "[SERVICE...]", "Restart services and their dependents", runRestart, {}, Operand::Services},
        {"list", "[--json]", "Show all your running stacks, from any folder", runList, {json}},
        {"status", "[--json]", "Show the services, and which protections are active", runStatus, {json}},
        {"hooks",
         "[--json] | add NAME [OPTION...] -- COMMAND... | remove NAME",
         "Show the shutdown plan in running order, or add or remove a hook",
         runHooks,
         {json,
          {{"stage"},
           "drain (the default), stop (the default with --after or --before) or cleanup",
           "STAGE",
           Operand::Stage},
          {{"after"}, "Run when this service or hook has ended; may be repeated", "NAME", Operand::Steps},
          {{"before"}, "Run before this service or hook; may be repeated", "NAME", Operand::Steps},
          {{"timeout"}, "Such as 500ms, 10s (the default) or 2m", "DURATION"}},
         Operand::HookAction},
        {"logs",
         "[SERVICE...] [--follow] [--tail N]",
         "Show logs, also after the stack has ended",
         runLogs,
         {{{"follow"}, "Go on showing new lines"},
          {{"n", "tail"}, "Begin with the last N lines", "N"},
          {{"t", "timestamps"}, "Show each line's time"},
          {{"raw"}, "Show every byte, escape sequences included"}},
         Operand::Steps},
        {"attach",
         "SERVICE",
         "Show a service's terminal and type to it; Ctrl+] leaves",
         runAttach,
         {},
         Operand::Service},
        {"run",
         "[SERVICE] -- COMMAND...",
         "Run a command with the stack's variables, or a service's variables and folder",
         runCommand,
         {},
         Operand::Service},
        {"report", "[--json]", "Show the last shutdown", runReport, {json}},
        {"check", "[--json]", "Validate the stack file", runCheck, {json}},
        {"reload", "", "Apply what has changed in the stack file", runReload},
        {"recover", "", "Finish a shutdown that was interrupted", runRecover, {{{"take-over"}}}},
        {"import",
         "FILE",
         "Print a Procfile, process-compose or supervisord file as lastcall.yaml",
         runImport,
         {},
         Operand::Path},
        {"export", "systemd [FOLDER]", "Write the stack as systemd user units", runExport, {}, Operand::ExportFormat},
        {"complete", "--word=WORD -- WORD...", {}, runComplete, {{{"word"}, {}, "WORD"}}, Operand::Text},
    };
}

Option fileOption() {
    return {{"f", "file"},
            "The stack file. Default: lastcall.yaml, else another tool's, here or above",
            "FILE",
            Operand::Path};
}

QList<Option> generalOptions() {
    return {fileOption(), {{"h", "help"}, "Show help; after a verb, for that verb"}, {{"version"}, "Show the version"}};
}

QList<Option> Verb::allOptions() const {
    return options + QList{fileOption()};
}

qsizetype verbPosition(const QStringList &arguments) {
    for (qsizetype at = 1; at < arguments.size(); ++at) {
        if (arguments[at] == "-f" || arguments[at] == "--file")
            ++at;
        else if (!arguments[at].startsWith('-'))
            return at;
    }
    return -1;
}

} // namespace lastcall::cli
