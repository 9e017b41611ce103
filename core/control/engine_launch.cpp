#include "core/control/engine_launch.h"

#include <QCoreApplication>
#include <QDir>
#include <QProcess>
#include <QStandardPaths>

namespace lastcall::control {
namespace {

constexpr int badInputStatus = 2;

/// Connects to the engine, and becomes its owner if this process `launched` it. `otherwise` holds what `lastcall up`
/// printed, and is the answer if no engine is there.
void attach(StackClient &client, bool launched, const Reply &otherwise, const StackClient::Done &done) {
    const auto answer = [done, otherwise, launched](const Reply &reply) {
        if (done)
            done(launched     ? Reply{reply.code, reply.ok() ? otherwise.message : reply.message}
                 : reply.ok() ? reply
                              : otherwise);
    };
    client.connectToEngine();
    if (launched)
        client.own(answer);
    else
        client.ping(answer);
}

} // namespace

void launchOwnedEngine(StackClient &client, const config::Variables &environment, StackClient::Done done) {
    QProcessEnvironment variables;
    for (auto variable = environment.begin(); variable != environment.end(); ++variable)
        variables.insert(variable.key(), variable.value());
    // Whatever the user's shell says, the engine must keep its socket and its state where this process looks.
    for (const char *name : {"XDG_RUNTIME_DIR", "XDG_STATE_HOME", "TMPDIR", "HOME", "LOCALAPPDATA"}) {
        if (qEnvironmentVariableIsSet(name))
            variables.insert(name, qEnvironmentVariable(name));
        else
            variables.remove(name);
    }

    auto *process = new QProcess(&client);
    process->setProcessEnvironment(variables);
    process->setProcessChannelMode(QProcess::MergedChannels);
    process->setStandardInputFile(QProcess::nullDevice());
    QObject::connect(
        process, &QProcess::finished, &client, [&client, process, done](int status, QProcess::ExitStatus how) {
            process->deleteLater();
            const QString message = QString::fromUtf8(process->readAll()).trimmed();
            if (how == QProcess::NormalExit && status == badInputStatus && done)
                done({Reply::Code::Invalid, message});
            else
                attach(client, how == QProcess::NormalExit && status == 0, {Reply::Code::Failed, message}, done);
        });
    QObject::connect(
        process, &QProcess::errorOccurred, &client,
        [process, done = std::move(done)](QProcess::ProcessError error) {
            if (error != QProcess::FailedToStart)
                return;
            process->deleteLater();
            if (done)
                done({Reply::Code::Failed, "cannot run " + engineProgram() + ": " + process->errorString()});
        },
        Qt::QueuedConnection);
    process->start(engineProgram(), {"up", "--detach", "--owned", "-f", client.paths().file()});
}

QString engineProgram() {
    if (qEnvironmentVariableIsSet("LASTCALL_ENGINE"))
        return qEnvironmentVariable("LASTCALL_ENGINE");
    const QString folder = QCoreApplication::applicationDirPath();
    const QString found = QStandardPaths::findExecutable("lastcall", {folder});
    return found.isEmpty() ? QDir(folder).filePath("lastcall") : found;
}

} // namespace lastcall::control
