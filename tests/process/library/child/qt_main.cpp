// library_qt_child HOOK ENDING [blocked-listener]: a Qt application with one hook of that kind, which ends in that way.
#include <lastcall/qt_runtime.h>

#include <QCoreApplication>
#include <QThread>
#include <QTimer>

#include <iostream>
#include <map>

namespace {

using lastcall::HookContext;
using lastcall::QtRuntime;

void tell(const QString &line) {
    std::cout << line.toStdString() + '\n' << std::flush;
}

QString where() {
    return QThread::currentThread() == qApp->thread() ? "gui" : "other";
}

[[noreturn]] void block() {
    for (;;)
        QThread::sleep(60);
}

void tellSignals(const QtRuntime &runtime) {
    QObject::connect(&runtime, &QtRuntime::closing, [](const QString &trigger) { tell(trigger + " on " + where()); });
    QObject::connect(&runtime, &QtRuntime::hookStarted, [](const QString &name) { tell("started " + name); });
    QObject::connect(&runtime, &QtRuntime::hookProgress, [](const QString &, double fraction, const QString &text) {
        tell(QString("%1 %2 on %3").arg(text).arg(fraction).arg(where()));
    });
    QObject::connect(&runtime, &QtRuntime::hookEnded, [](const QString &name, lastcall::Outcome outcome) {
        tell(name + (outcome == lastcall::Outcome::Done ? " done" : " not done"));
    });
    QObject::connect(&runtime, &QtRuntime::finished, [](bool clean) { tell(clean ? "clean" : "not clean"); });
}

void addHooks(QtRuntime &runtime, const QString &kind) {
    const std::map<QString, lastcall::HookFunction> hooks{
        {"gui", [](HookContext &) { tell("hook on " + where()); }},
        {"progress", [](HookContext &hook) { hook.report(0.5, "saving"); }},
        {"exiting", [&](HookContext &) { runtime.runtime().exit(7); }},
        {"endless", [](HookContext &) { block(); }},
        {"on-cue", [](HookContext &hook) {
             tell(QString::fromStdString(hook.trigger()));
             std::cin.get();
         }}};
    runtime.addGuiHook({.name = "save", .stage = lastcall::Stage::Drain, .timeout = std::chrono::hours(1)},
                       hooks.at(kind));
    if (kind == "progress")
        tellSignals(runtime);
    else
        runtime.runtime().addHook({.name = "next", .after = {"save"}, .timeout = std::chrono::hours(1)},
                                  [](HookContext &) { tell("next"); });
}

} // namespace

int main(int argc, char **argv) {
    const QCoreApplication application(argc, argv);
    const QString kind = QCoreApplication::arguments().value(1);
    const QString ending = QCoreApplication::arguments().value(2);
    const bool stalls = kind == "endless" || ending == "blocked";
    lastcall::RuntimeOptions options{.timeout = std::chrono::seconds(stalls ? 3 : 60),
                                     .handleSessionEnd = ending == "session"};
    if (QCoreApplication::arguments().contains("blocked-listener"))
        options.onProgress = [](const lastcall::HookStatus &) { block(); };
    QtRuntime runtime(options);
    addHooks(runtime, kind);
    if (ending == "return")
        return 2;
    QTimer::singleShot(0, &runtime, [&] {
        if (ending == "quit")
            QCoreApplication::exit(3);
        else if (ending == "exit")
            runtime.runtime().exit(4);
        else if (ending == "std-exit")
            std::exit(5);
        else if (ending == "session")
            tell("ready");
        else
            runtime.runtime().requestExit(6, "request");
        if (ending == "blocked")
            block();
    });
    return QCoreApplication::exec();
}
