#include "core/store/cut_text.h"

#include <QHash>

namespace lastcall::store {
namespace {

QString limitText(Duration limit) {
    return QString::number(std::chrono::duration<double>(limit).count(), 'g', 10) + 's';
}

QString remedy(const QString &setting) {
    return setting.isEmpty() ? QString() : "; raise " + setting + " to give it more";
}

} // namespace

LimitSetter setterOf(const QString &source) {
    static const QHash<QString, LimitSetter> setters{
        {"user-manager", {"systemd's user manager", "TimeoutStopSec of user@.service"}},
        {"scope", {"the stack's systemd scope", "shutdown_timeout"}},
        {"service-unit", {"the stack's systemd unit", "that unit's TimeoutStopSec"}},
        {"logind", {"logind", "InhibitDelayMaxSec in logind.conf"}},
        {"gnome-session", {"GNOME's session manager", {}}},
        {"console", {"the console", {}}},
        {"forced-logoff", {"Windows", {}}},
        {"macos-logout", {"macOS", {}}},
        {callerLimit, {"the program that asked for the shutdown", {}}}};
    return setters.value(source, {QStringLiteral("the system"), {}});
}

QString cutText(const StepReport &step, Duration deadline, const QString &deadlineSource) {
    const bool own = deadlineSource.isEmpty();
    const LimitSetter setter = own ? LimitSetter{{}, "shutdown_timeout"} : setterOf(deadlineSource);
    const QString limit = own ? "the deadline of " + limitText(deadline)
                              : "the " + limitText(deadline) + " that " + setter.who + " allowed";
    switch (step.cut) {
    case hooks::Cut::Timeout:
        return "its timeout of " + limitText(step.timeout) + " ran out" +
               remedy(step.kind == hooks::StepKind::Service ? "stop.timeout" : "the hook's timeout");
    case hooks::Cut::Reserve:
        return "the steps behind it needed the rest of " + limit + remedy(setter.setting);
    case hooks::Cut::Deadline:
        return limit + " ran out" + remedy(setter.setting);
    case hooks::Cut::Force:
        return "the shutdown was forced";
    case hooks::Cut::Skip:
        return "the user skipped it";
    case hooks::Cut::None:
        break;
    }
    return {};
}

} // namespace lastcall::store
