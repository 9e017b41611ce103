#include "ui/model/wording.h"

#include "ui/model/rehearsal.h"
#include "ui/model/shell_environment.h"

#include <QDateTime>
#include <QDir>
#include <QLocale>

#include <algorithm>

namespace lastcall::ui {

QString Wording::summary(const OpenStack &stack) {
    if (stack.isShuttingDown())
        return tr("Shutting down");
    if (!stack.client().isConnected()) {
        if (stack.isActive())
            return stack.environment().isSettled() ? tr("Starting") : tr("Waiting for your shell");
        if (!stack.file().exists())
            return tr("Its file is missing");
        if (!stack.file().loaded().errors.isEmpty())
            return tr("Its file has an error");
        return stack.couldNotLaunch() ? tr("Could not start") : tr("Stopped");
    }
    const QList<control::ServiceStatus> &services = stack.snapshot().services;
    const auto count = [&](control::ServiceState state) {
        return std::ranges::count(services, state, &control::ServiceStatus::state);
    };
    const QString running =
        tr("%1 of %2 running")
            .arg(count(control::ServiceState::Running))
            .arg(services.size() - count(control::ServiceState::Finished) - count(control::ServiceState::Scheduled));
    const auto troubled = std::ranges::count_if(services, isInTrouble);
    return troubled == 0 ? running : tr("%1, %2 in trouble").arg(running).arg(troubled);
}

QString Wording::stage(Stage stage) {
    if (stage == Stage::Drain)
        return tr("Drain");
    return stage == Stage::Stop ? tr("Stop", "a stage") : tr("Clean up");
}

QString Wording::stagePurpose(Stage stage) {
    if (stage == Stage::Drain)
        return tr("before any service stops");
    return stage == Stage::Stop ? tr("services, dependents first") : tr("after all services have stopped");
}

QString Wording::outcome(const store::StepReport &step) {
    if (step.state == hooks::StepState::Waiting)
        return tr("Waiting");
    if (step.state == hooks::StepState::Killing)
        return tr("Killing");
    if (step.state == hooks::StepState::Running)
        return step.kind == hooks::StepKind::Service ? tr("Stopping") : tr("Running");
    switch (step.outcome) {
    case Outcome::Done:
        return step.idle ? tr("Not running") : tr("Done");
    case Outcome::Failed:
        return tr("Failed");
    case Outcome::TimedOut:
        return tr("Timed out");
    case Outcome::Killed:
        return tr("Killed");
    case Outcome::Skipped:
        return tr("Skipped");
    }
    return {};
}

QString Wording::trigger(const QString &key) {
    const QHash<QString, QString> names{{"quit", tr("Quit")},
                                        {"down", tr("Stop all")},
                                        {rehearsalTrigger, tr("Rehearsal")},
                                        {"SIGINT", tr("Ctrl+C")},
                                        {"ctrl-c", tr("Ctrl+C")},
                                        {"ctrl-break", tr("Ctrl+Break")},
                                        {"SIGHUP", tr("Terminal closed")},
                                        {"console-close", tr("Terminal closed")},
                                        {"logout", tr("Logout")},
                                        {"power-off", tr("Power-off")},
                                        {"tray-lost", tr("Tray app lost")},
                                        {"engine-died", tr("Engine died")},
                                        {"interrupted", tr("Interrupted earlier")},
                                        {"service-ended", tr("A service ended")},
                                        {"all-ended", tr("All services ended")}};
    return names.value(key, key);
}

QString Wording::result(const store::Report &report) {
    if (report.clean())
        return tr("Shut down cleanly in %1").arg(duration(report.duration));
    const auto undone = std::ranges::count_if(
        report.steps, [](const store::StepReport &step) { return step.outcome != Outcome::Done; });
    return tr("Shut down in %1, with %2 of %3 steps not done")
        .arg(duration(report.duration))
        .arg(undone)
        .arg(report.steps.size());
}

QString Wording::duration(std::chrono::milliseconds time) {
    if (time.count() % 1000 == 0 && time.count() > 0)
        return tr("%L1 s").arg(time.count() / 1000);
    return time < std::chrono::seconds(1) ? tr("%L1 ms").arg(time.count()) : countdown(time);
}

QString Wording::countdown(std::chrono::milliseconds time) {
    return tr("%L1 s").arg(std::max(0.0, std::chrono::duration<double>(time).count()), 0, 'f', 1);
}

QString Wording::uptime(std::chrono::milliseconds time) {
    const qint64 seconds = std::max<qint64>(0, time.count() / 1000);
    const qint64 minutes = seconds / 60;
    const qint64 hours = minutes / 60;
    if (hours >= 24)
        return tr("%1 d %2 h").arg(hours / 24).arg(hours % 24);
    if (hours > 0)
        return tr("%1 h %2 m").arg(hours).arg(minutes % 60);
    return minutes > 0 ? tr("%1 min").arg(minutes) : tr("%1 s").arg(seconds);
}

QString Wording::moment(qint64 millisecondsSince1970) {
    const QDateTime then = QDateTime::fromMSecsSinceEpoch(millisecondsSince1970);
    const QString time = QLocale().toString(then.time(), QLocale::ShortFormat);
    const qint64 daysAgo = then.date().daysTo(QDate::currentDate());
    if (daysAgo == 0)
        return tr("Today, %1").arg(time);
    if (daysAgo == 1)
        return tr("Yesterday, %1").arg(time);
    return tr("%1, %2").arg(QLocale().toString(then.date(), QLocale::ShortFormat), time);
}

QString Wording::path(const QString &file) {
    const QString home = QDir::homePath() + '/';
    return QDir::toNativeSeparators(file.startsWith(home) ? "~/" + file.mid(home.size()) : file);
}

QString Wording::sentence(const QString &phrase) {
    return phrase.left(1).toUpper() + phrase.mid(1);
}

} // namespace lastcall::ui
