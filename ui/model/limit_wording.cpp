#include "ui/model/limit_wording.h"

#include "ui/model/shutdown_analysis.h"
#include "ui/model/wording.h"

namespace lastcall::ui {

QString LimitWording::deadlines(const control::Snapshot &stack) {
    const QString own = Wording::duration(stack.shutdownTimeout);
    return stack.sessionIsTighter()
               ? tr("over within %1, or %2 at logout").arg(own, Wording::duration(stack.sessionDeadline()))
               : tr("over within %1").arg(own);
}

QStringList LimitWording::stepLimits(const control::PlannedStep &step) {
    QStringList limits;
    if (step.limit < step.timeout)
        limits.append(tr("%1 at most").arg(Wording::duration(step.limit)));
    if (step.sessionLimit < step.limit)
        limits.append(tr("%1 at logout").arg(Wording::duration(step.sessionLimit)));
    return limits;
}

QString LimitWording::tightestLimit(const control::Snapshot &stack) {
    const QString time = Wording::duration(stack.sessionDeadline());
    return stack.sessionIsTighter()
               ? tr("the %1 that %2 allows at logout or power-off").arg(time, setterOf(stack.sessionLimit->source).who)
               : tr("the deadline of %1").arg(time);
}

QString LimitWording::verdict(const store::Report &report, const control::Snapshot &stack) {
    const std::optional<store::StepReport> slowest = slowestCriticalStep(report);
    const bool fits = report.duration <= stack.sessionDeadline() &&
                      std::ranges::none_of(report.steps, [](const store::StepReport &step) {
                          return step.cut == hooks::Cut::Reserve || step.cut == hooks::Cut::Deadline;
                      });
    const bool overran = report.duration > stack.sessionDeadline();
    const QString fit = fits      ? tr("This fits in %1.").arg(tightestLimit(stack))
                        : overran ? tr("This does not fit in %1.").arg(tightestLimit(stack))
                                  : tr("The time did not suffice.");
    if (!slowest)
        return fit;
    return (fits ? tr("%1 The slowest step was “%2”, which took %3.")
                 : tr("%1 The step to blame is “%2”, which took %3."))
        .arg(fit, slowest->name, Wording::duration(slowest->duration));
}

QString LimitWording::cut(const store::Report &report, const store::StepReport &step) {
    const bool own = report.deadlineSource.isEmpty();
    const Setter setter = own ? Setter{{}, "shutdown_timeout"} : setterOf(report.deadlineSource);
    const QString time = Wording::duration(report.deadline);
    const QString limit = own ? tr("the deadline of %1").arg(time) : tr("the %1 that %2 allowed").arg(time, setter.who);
    const auto withRemedy = [](const QString &cause, const QString &setting) {
        return setting.isEmpty() ? cause : tr("%1 Raise %2 to give it more.").arg(cause, setting);
    };
    if (step.cut == hooks::Cut::Timeout)
        return withRemedy(tr("“%1” used up its timeout of %2.").arg(step.name, Wording::duration(step.timeout)),
                          step.kind == hooks::StepKind::Service ? QString("stop.timeout") : tr("the hook's timeout"));
    if (step.cut == hooks::Cut::Reserve)
        return withRemedy(tr("“%1” was cut short, as the steps behind it needed the rest of %2.").arg(step.name, limit),
                          setter.setting);
    if (step.cut == hooks::Cut::Deadline)
        return withRemedy(tr("“%1” was cut short when %2 ran out.").arg(step.name, limit), setter.setting);
    return {};
}

LimitWording::Setter LimitWording::setterOf(const QString &source) {
    const QHash<QString, Setter> setters{
        {"user-manager", {tr("systemd's user manager"), tr("TimeoutStopSec of user@.service")}},
        {"scope", {tr("the stack's systemd scope"), "shutdown_timeout"}},
        {"service-unit", {tr("the stack's systemd unit"), tr("that unit's TimeoutStopSec")}},
        {"logind", {"logind", tr("InhibitDelayMaxSec in logind.conf")}},
        {"gnome-session", {tr("GNOME's session manager"), {}}},
        {"console", {tr("the console"), {}}},
        {"forced-logoff", {"Windows", {}}},
        {"macos-logout", {"macOS", {}}},
        {store::callerLimit, {tr("the program that asked for the shutdown"), {}}}};
    return setters.value(source, {tr("the system"), {}});
}

} // namespace lastcall::ui
