// For LD_PRELOAD: the time of day is 400 days ahead while the file that LASTCALL_TEST_JUMP names exists.
//
// It makes system calls and nothing else. AddressSanitizer reads a clock while it holds its allocator's lock, so a
// library that allocates or locks here, as libfaketime does, can hang the program.

#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

#include <cstdlib>
#include <ctime>

namespace {

constexpr time_t jumpSeconds = time_t{400} * 24 * 60 * 60;

int readClock(clockid_t clock, timespec *now) {
    const auto result = static_cast<int>(::syscall(SYS_clock_gettime, clock, now));
    if (result == 0 && (clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE))
        if (const char *file = std::getenv("LASTCALL_TEST_JUMP"); file && ::access(file, F_OK) == 0)
            now->tv_sec += jumpSeconds;
    return result;
}

} // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's own names are reserved.
int clock_gettime(clockid_t clock, timespec *now) noexcept {
    return readClock(clock, now);
}

int gettimeofday(timeval *now, void * /*zone*/) noexcept {
    timespec exact{};
    const int result = readClock(CLOCK_REALTIME, &exact);
    *now = {.tv_sec = exact.tv_sec, .tv_usec = exact.tv_nsec / 1000};
    return result;
}

time_t time(time_t *now) noexcept {
    timespec exact{};
    readClock(CLOCK_REALTIME, &exact);
    if (now)
        *now = exact.tv_sec;
    return exact.tv_sec;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
