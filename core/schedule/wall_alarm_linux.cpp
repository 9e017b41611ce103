#include "core/os/descriptor_posix.h"
#include "core/schedule/wall_alarm.h"

#include <QSocketNotifier>

#include <sys/timerfd.h>

namespace lastcall::schedule {
namespace {

class TimerDescriptor : public SystemAlarm {
public:
    TimerDescriptor(os::Descriptor timer, const std::function<void()> &ring)
        : m_timer(std::move(timer)), m_notifier(m_timer.get(), QSocketNotifier::Read) {
        QObject::connect(&m_notifier, &QSocketNotifier::activated, [this, ring] {
            // The read fails with ECANCELED if the clock was set, which is as good a reason to ring.
            std::uint64_t count = 0;
            [[maybe_unused]] const auto size = ::read(m_timer.get(), &count, sizeof count);
            ring();
        });
    }

    bool set(WallTime time) override {
        const auto milliseconds = time.time_since_epoch().count();
        const itimerspec when{.it_value = {.tv_sec = static_cast<time_t>(milliseconds / 1000),
                                           .tv_nsec = static_cast<long>(milliseconds % 1000 * 1000000)}};
        return ::timerfd_settime(m_timer.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when, nullptr) == 0;
    }

private:
    os::Descriptor m_timer;
    QSocketNotifier m_notifier;
};

} // namespace

std::unique_ptr<SystemAlarm> SystemAlarm::make(const std::function<void()> &ring) {
    os::Descriptor timer(::timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC));
    return timer ? std::make_unique<TimerDescriptor>(std::move(timer), ring) : nullptr;
}

} // namespace lastcall::schedule
