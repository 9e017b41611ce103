#include "core/control/trigger_signals.h"
#include "ui/language/translations.h"
#include "ui/model/workspace.h"
#include "ui/platform/desktop.h"
#include "ui/shell/session_listener.h"
#include "ui/shell/single_instance.h"
#include "ui/shell/tray_app.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QFileInfo>

#include <cstdio>
#include <variant>

namespace {

using lastcall::ui::SingleInstance;

constexpr int wrongCall = 2;

/// Reads the command line, which needs no display. Gives the request or, after a wrong call, the status to exit with.
std::variant<SingleInstance::Request, int> readCall() {
    QCommandLineParser parser;
    parser.setApplicationDescription(
        QCoreApplication::translate("main", "Runs your local services from the tray, and stops them properly."));
    const QCommandLineOption help = parser.addHelpOption();
    const QCommandLineOption version = parser.addVersionOption();
    const QCommandLineOption background(
        "background", QCoreApplication::translate("main", "Open no window, unless there is no tray."));
    const QCommandLineOption quit(
        "quit", QCoreApplication::translate("main", "Quit the running app and wait. Exits 0 if every step was done."));
    parser.addOptions({background, quit});
    parser.addPositionalArgument("FILE", QCoreApplication::translate("main", "A stack to open and start."),
                                 "[FILE...]");
    if (!parser.parse(QCoreApplication::arguments())) {
        std::fprintf(stderr, "lastcall-tray: %s Try --help.\n", qPrintable(parser.errorText()));
        return wrongCall;
    }
    if (parser.isSet(help) || parser.isSet("help-all"))
        parser.showHelp();
    if (parser.isSet(version))
        parser.showVersion();
    SingleInstance::Request request{
        {}, parser.isSet(background), parser.isSet(quit), lastcall::ui::takeActivationToken()};
    for (const QString &file : parser.positionalArguments())
        request.files.append(QFileInfo(file).absoluteFilePath());
    return request;
}

void speakUsersLanguage(QCoreApplication &application) {
    using namespace lastcall::ui;
    if (!Preferences::wantsEnglish(Workspace::preferencesFile()))
        installTranslations(userLanguages(), &application);
}

int runApp(SingleInstance &instance, const SingleInstance::Request &first) {
    lastcall::ui::TrayApp app(lastcall::ui::loginShell(), first.quiet, first.activationToken);
    lastcall::ui::listenToSession(app);
    app.run(first.files);
    QObject::connect(&instance, &SingleInstance::requested, &app, [&app](const SingleInstance::Request &request) {
        if (request.quit) {
            app.quit();
            return;
        }
        if (!request.quiet)
            app.window().present(request.activationToken);
        app.run(request.files);
    });

    int status = 0;
    const lastcall::control::TriggerSignals triggers;
    QObject::connect(&triggers, &lastcall::control::TriggerSignals::triggered, &app,
                     [&](const lastcall::control::SignalTrigger &signal) {
                         status = status == 0 ? signal.exitStatus : status;
                         app.quit({signal.name, signal.force, signal.allowed});
                     });
    QObject::connect(&app, &lastcall::ui::TrayApp::finished, &instance, [&](bool clean) {
        instance.reportQuit(clean);
        QCoreApplication::exit(status);
    });
    return QApplication::exec();
}

} // namespace

int main(int argc, char **argv) {
    QCoreApplication::setApplicationName("lastcall-tray");
    QCoreApplication::setApplicationVersion(LASTCALL_VERSION);
    SingleInstance::Request request;
    {
        QCoreApplication withoutDisplay(argc, argv);
        speakUsersLanguage(withoutDisplay);
        const auto call = readCall();
        if (const int *status = std::get_if<int>(&call))
            return *status;
        request = std::get<SingleInstance::Request>(call);
        if (request.quit)
            return SingleInstance().claimOrHandOver(request).value_or(0);
    }

    QApplication application(argc, argv);
    QApplication::setApplicationDisplayName("Lastcall");
    QApplication::setDesktopFileName("lastcall");
    speakUsersLanguage(application);
    SingleInstance instance;
    if (const std::optional<int> status = instance.claimOrHandOver(request))
        return *status;
    lastcall::control::TriggerSignals::install();
    return runApp(instance, request);
}
