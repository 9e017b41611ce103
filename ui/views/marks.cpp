#include "ui/views/marks.h"

namespace lastcall::ui {

Mark markOf(Health health) {
    switch (health) {
    case Health::Idle:
        break;
    case Health::Running:
        return {Glyph::Dot, Tone::Good};
    case Health::Starting:
        return {Glyph::Half, Tone::Busy};
    case Health::Trouble:
        return {Glyph::Alert, Tone::Bad};
    case Health::ShuttingDown:
        return {Glyph::Power, Tone::Closing};
    }
    return {Glyph::Ring, Tone::Muted};
}

Mark markOf(const control::ServiceStatus &service) {
    using enum control::ServiceState;
    if (awaitsInput(service))
        return {Glyph::Prompt, Tone::Busy};
    switch (service.state) {
    case Stopped:
        break;
    case Waiting:
        return {Glyph::Clock, Tone::Busy};
    case Starting:
        return markOf(Health::Starting);
    case Running:
        return markOf(Health::Running);
    case Stopping:
        return markOf(Health::ShuttingDown);
    case BackingOff:
        return {Glyph::Restart, Tone::Bad};
    case Scheduled:
        return {Glyph::Clock, Tone::Good};
    case Finished:
        return {Glyph::Tick, Tone::Muted};
    case Failed:
        return markOf(Health::Trouble);
    case Blocked:
        return {Glyph::Cross, Tone::Bad};
    }
    return markOf(Health::Idle);
}

Mark markOf(const store::StepReport &step) {
    if (step.state == hooks::StepState::Waiting)
        return {Glyph::Ring, Tone::Muted};
    if (step.state != hooks::StepState::Ended)
        return {Glyph::Half, step.state == hooks::StepState::Killing ? Tone::Bad : Tone::Closing};
    switch (step.outcome) {
    case Outcome::Done:
        break;
    case Outcome::Failed:
        return {Glyph::Cross, Tone::Bad};
    case Outcome::TimedOut:
        return {Glyph::Clock, Tone::Bad};
    case Outcome::Killed:
        return {Glyph::Bolt, Tone::Bad};
    case Outcome::Skipped:
        return {Glyph::Skip, Tone::Busy};
    }
    return {Glyph::Tick, step.idle ? Tone::Muted : Tone::Good};
}

Mark markOf(const store::Report &report) {
    if (!report.finished)
        return markOf(Health::ShuttingDown);
    return report.clean() ? Mark{Glyph::Tick, Tone::Good} : Mark{Glyph::Alert, Tone::Busy};
}

} // namespace lastcall::ui
