#include "core/hooks/complaint.h"

namespace lastcall::hooks {
namespace {

std::string inMilliseconds(Clock::duration time) {
    return std::to_string(std::chrono::round<Duration>(time).count()) + " ms";
}

std::string causeAndRemedy(Cut cut, const Deadline &deadline) {
    if (cut == Cut::Force)
        return "a second interrupt forced the shutdown";
    if (cut == Cut::Timeout)
        return "it used up its own time; raise its `timeout` to give it more";
    const std::string time = inMilliseconds(deadline.end() - deadline.start());
    const std::string limit = deadline.limited() ? "the trigger's limit of " + time : "the deadline of " + time;
    const std::string cause =
        cut == Cut::Reserve ? "the hooks after it needed what was left of " + limit : limit + " was reached";
    return cause + (deadline.limited() ? "; the system or `within` of requestExit set that, and no timeout can raise it"
                                       : "; raise RuntimeOptions::timeout to give it more");
}

} // namespace

std::string complaintAbout(const HookStatus &hook, Cut cut, const Deadline &deadline) {
    const std::string subject = "hook '" + hook.name + "' ";
    if (hook.outcome == Outcome::Failed)
        return subject + "failed: " + hook.text;
    if (hook.outcome == Outcome::Skipped)
        return subject + "was skipped: " + causeAndRemedy(cut, deadline);
    return subject + (hook.outcome == Outcome::TimedOut ? "timed out" : "was cut short") + " after " +
           inMilliseconds(hook.duration) + (hook.abandoned ? " and was abandoned" : "") +
           (hook.text.empty() ? "" : " (" + hook.text + ")") + ": " + causeAndRemedy(cut, deadline);
}

std::string complaintAboutThread(const std::string &name, Cut cut, const Deadline &deadline) {
    return "thread '" + name + "' has not ended and was abandoned: " + causeAndRemedy(cut, deadline);
}

} // namespace lastcall::hooks
