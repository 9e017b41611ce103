#include "core/services/env_commands.h"

#include "core/config/values.h"
#include "core/keeper/side_command.h"
#include "core/os/environment.h"

#include <QFileInfo>

namespace lastcall::services {
namespace {

constexpr std::chrono::milliseconds envCommandTimeout = std::chrono::seconds(5);
constexpr qsizetype longestValue = qsizetype{64} * 1024;

/// Empty if the output can be a variable's value.
QString whyNoValue(const keeper::Exit &exit, const QByteArray &output) {
    if (exit.killed)
        return "did not end within " + config::formatDuration(envCommandTimeout);
    if (exit.kind == keeper::Exit::Kind::NotLaunched)
        return "could not be launched: " + QString::fromStdString(exit.text);
    if (exit.kind != keeper::Exit::Kind::Code || exit.value != 0)
        return exit.kind == keeper::Exit::Kind::Code ? "exited with status " + QString::number(exit.value)
                                                     : QString("did not end by itself");
    if (output.size() > longestValue)
        return "printed more than " + QString::number(longestValue / 1024) + " KB";
    return output.contains('\0') ? "printed what is no text" : "";
}

} // namespace

Inheritance inheritanceOf(const config::Stack &stack) {
    Inheritance result{os::environment(), {}};
    keeper::Launch launch{.cwd = QFileInfo(stack.file).path().toStdString(),
                          .stopTimeoutMs = envCommandTimeout.count()};
    for (const std::string &assignment : result.environment)
        launch.environment.append(assignment).push_back('\0');
    for (const config::EnvCommand &variable : stack.envCommands) {
        launch.shell = variable.command.shell.toStdString();
        launch.arguments.clear();
        for (const QString &word : variable.command.arguments)
            launch.arguments.push_back(word.toStdString());
        QByteArray output;
        const auto collect = [&output](std::string_view bytes) {
            if (output.size() <= longestValue)
                output.append(bytes.data(), std::ssize(bytes));
        };
        const keeper::Exit exit = keeper::runSideCommand(launch, collect, keeper::ErrorOutput::Dropped);
        if (const QString cause = whyNoValue(exit, output); !cause.isEmpty()) {
            result.problems.append(variable.name + " is not set, because its command " + cause);
            continue;
        }
        const std::string name = variable.name.toStdString();
        std::erase_if(result.environment, [key = os::variableKey(name + '=')](const std::string &assignment) {
            return os::variableKey(assignment).starts_with(key);
        });
        result.environment.push_back(name + '=' + output.trimmed().toStdString());
    }
    return result;
}

} // namespace lastcall::services
