#include "app/cli/requests.h"
#include "app/cli/verb_table.h"
#include "app/cli/verbs.h"

#include <QDir>

#include <algorithm>

namespace lastcall::cli {
namespace {

/// Each word, with what it is.
using Choices = QMap<QString, QString>;

/// What the words after a verb say so far.
struct TypedWords {
    QString file;
    QStringList operands;
    std::optional<Operand> awaited; ///< The last word is an option that wants a value.
};

QString spelledOption(const QString &name) {
    return (name.size() == 1 ? "-" : "--") + name;
}

TypedWords readTyped(QStringList words, const QList<Option> &options) {
    TypedWords typed;
    while (!words.isEmpty()) {
        const QString word = words.takeFirst();
        const auto option = std::ranges::find_if(options, [name = word.section('=', 0, 0)](const Option &each) {
            return name == spelledOption(each.names.first()) || name == spelledOption(each.names.last());
        });
        if (!word.startsWith('-'))
            typed.operands.append(word);
        if (option == options.end() || option->value.isEmpty())
            continue;
        if (!word.contains('=') && words.isEmpty()) {
            typed.awaited = option->operand;
            break;
        }
        const QString value = word.contains('=') ? word.section('=', 1) : words.takeFirst();
        if (option->names == fileOption().names)
            typed.file = value.startsWith("~/") ? QDir::homePath() + value.mid(1) : value;
    }
    return typed;
}

/// Of the stack that a verb with this -f would mean, as it runs or else as its file has it.
control::Snapshot snapshotToComplete(const QString &file) {
    QCommandLineParser parser;
    parser.addOption(QCommandLineOption(fileOption().names, {}, fileOption().value));
    parser.parse(file.isEmpty() ? QStringList{"lastcall"} : QStringList{"lastcall", "-f", file});
    const auto found = snapshotOf(findTarget(Call{parser, {}, {}}));
    const auto *snapshot = std::get_if<control::Snapshot>(&found);
    return snapshot ? *snapshot : control::Snapshot();
}

Choices hookChoices(const control::Snapshot &stack) {
    Choices choices;
    for (const control::PlannedStep &step : stack.plan)
        choices.insert(step.name, "hook");
    for (const control::ServiceStatus &service : stack.services)
        choices.remove(service.name);
    return choices;
}

Choices nameChoices(const control::Snapshot &stack, Operand operand) {
    Choices choices = operand == Operand::Steps ? hookChoices(stack) : Choices();
    for (const control::ServiceStatus &service : stack.services)
        choices.insert(service.name, "service");
    if (operand == Operand::Service)
        return choices;
    for (const config::Group &group : stack.groups)
        choices.insert(group.name, "group of " + group.services.join(", "));
    // A start takes what has been added to the file since the stack began.
    if (stack.pending && operand == Operand::Services)
        for (const QString &name : stack.pending->changes.added)
            choices.insert(name, "service");
    return choices;
}

/// Nothing where a path belongs.
std::optional<Choices> operandChoices(Operand operand, const QStringList &before, const QString &file) {
    switch (operand) {
    case Operand::Path:
        return std::nullopt;
    case Operand::Service:
    case Operand::Services:
    case Operand::Steps: {
        const bool complete = operand == Operand::Service && !before.isEmpty();
        Choices names = complete ? Choices() : nameChoices(snapshotToComplete(file), operand);
        for (const QString &name : before)
            names.remove(name);
        return names;
    }
    case Operand::Stage:
        return Choices{{"drain", "Before any service stops"}, {"stop", "Among the services"}, {"cleanup", "After all"}};
    case Operand::HookAction:
        if (before.isEmpty())
            return Choices{{"add", "Register a hook with the running stack"}, {"remove", "Take a hook out"}};
        return before == QStringList{"remove"} ? hookChoices(snapshotToComplete(file)) : Choices();
    case Operand::ExportFormat:
        return before.isEmpty() ? std::optional(Choices{{"systemd", "User units"}}) : std::nullopt;
    case Operand::None:
    case Operand::Text:
        break;
    }
    return Choices();
}

std::optional<Choices> choicesAfter(QStringList words, const QString &begun) {
    if (words.contains("--"))
        return std::nullopt;
    if (words.value(0) == "help")
        words.removeFirst();
    const qsizetype position = verbPosition(QStringList{"lastcall"} + words);
    const QString name = position < 0 ? QString() : words.takeAt(position - 1);
    const QList<Verb> verbs = allVerbs();
    const auto verb = std::ranges::find(verbs, name, &Verb::name);
    const QList<Option> options = verb == verbs.end() ? generalOptions() : verb->allOptions();
    const TypedWords typed = readTyped(words, options);
    if (typed.awaited)
        return operandChoices(*typed.awaited, {}, typed.file);

    Choices choices;
    if (begun.startsWith('-')) {
        for (const Option &option : options)
            if (!option.help.isEmpty())
                choices.insert(spelledOption(option.names.last()), option.help);
    } else if (verb != verbs.end()) {
        return operandChoices(verb->operand, typed.operands, typed.file);
    } else if (position < 0) {
        for (const Verb &each : verbs)
            if (!each.summary.isEmpty())
                choices.insert(each.name, each.summary);
    }
    return choices;
}

} // namespace

int runComplete(const Call &call) {
    const QString begun = call.options.value("word");
    const std::optional<Choices> choices = choicesAfter(call.words, begun);
    if (!choices)
        return Failure;
    QString text;
    for (auto choice = choices->begin(); choice != choices->end(); ++choice)
        if (choice.key().startsWith(begun))
            text += choice.key() + '\t' + choice.value() + '\n';
    print(text);
    return Success;
}

} // namespace lastcall::cli
