#pragma once

#include <lastcall/runtime.h>

#include <QObject>
#include <QString>

namespace lastcall {

/// A Runtime for a Qt application. Quitting, logout and power-off are triggers too; a logout that is only being
/// asked about is not. Make it on the GUI thread, after the application object and whatever the hooks use.
/// While that thread waits for the shutdown it goes on processing events, except the user's input.
class QtRuntime : public QObject {
    Q_OBJECT

public:
    explicit QtRuntime(RuntimeOptions options = {}, QObject *parent = nullptr);
    ~QtRuntime() override;

    /// For everything else: hooks on threads of their own, components, files and exit.
    Runtime &runtime();

    /// Adds a hook that runs on the GUI thread. If that thread does not get to it in time, it never runs.
    /// If it never returns, the process is ended after the other hooks.
    void addGuiHook(HookOptions options, HookFunction function);

Q_SIGNALS:
    // All come on the GUI thread.
    void closing(const QString &trigger);
    void hookStarted(const QString &name);
    /// `fraction` is from 0 to 1, or -1 if the hook gave none.
    void hookProgress(const QString &name, double fraction, const QString &text);
    void hookEnded(const QString &name, lastcall::Outcome outcome);
    void finished(bool clean);

private:
    struct Parts;
    std::unique_ptr<Parts> m_parts;
};

} // namespace lastcall
