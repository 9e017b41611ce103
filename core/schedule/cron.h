#pragma once

#include <QList>
#include <QString>

#include <chrono>
#include <functional>
#include <variant>

namespace lastcall::schedule {

/// A time zone: how far its clocks are ahead of UTC at a moment.
using Zone = std::function<std::chrono::seconds(std::chrono::sys_seconds)>;

/// The zone of this machine, as it is set whenever it is asked.
std::chrono::seconds localZone(std::chrono::sys_seconds moment);

/// The zone that has this name, such as Europe/Paris. Empty if the system knows none.
Zone zoneNamed(const QString &name);

/// The five fields of a crontab line. Each is the list of the values that it allows, in rising order.
struct Cron {
    QList<int> minutes;  ///< 0 to 59
    QList<int> hours;    ///< 0 to 23
    QList<int> days;     ///< 1 to 31
    QList<int> months;   ///< 1 to 12
    QList<int> weekdays; ///< 0, which is Sunday, to 6
    /// Neither field of days begins with `*`, so a date needs only one of them, as in cron. Otherwise it needs both.
    bool eitherDay = false;

    /// Reads five fields, or a word such as @daily. If it cannot, says why, in a clause that can follow a colon.
    static std::variant<Cron, QString> parse(const QString &text);

    /// The first moment after `moment` at which it is due. A time that daylight saving skips is due when the clocks
    /// have jumped, and one that comes twice is due the first time. With every hour allowed, neither is special: it
    /// is due whenever the clocks show a time that fits.
    std::chrono::sys_seconds next(std::chrono::sys_seconds moment, const Zone &zone) const;

    bool operator==(const Cron &) const = default;
};

} // namespace lastcall::schedule
