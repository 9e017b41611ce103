#include "core/config/export/systemd_timer.h"

#include "core/schedule/cron.h"

#include <array>

namespace lastcall::config::systemd {
namespace {

/// `all` is how many values the field can have.
QString calendarField(const QList<int> &values, qsizetype all) {
    QStringList numbers;
    for (const int value : values)
        numbers.append(QString::number(value).rightJustified(2, u'0'));
    return values.size() == all ? "*" : numbers.join(u',');
}

QString weekdayPrefix(const QList<int> &weekdays) {
    static constexpr std::array names{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
    QStringList days;
    for (const int day : weekdays)
        days.append(names.at(static_cast<std::size_t>(day)));
    return days.size() == std::ssize(names) ? QString() : days.join(u',') + u' ';
}

} // namespace

QStringList calendarsOf(const QString &cronLine) {
    const auto cron = std::get<schedule::Cron>(schedule::Cron::parse(cronLine));
    const auto on = [&](const QString &days) {
        return QString("*-%1-%2 %3:%4:00")
            .arg(calendarField(cron.months, 12), days, calendarField(cron.hours, 24), calendarField(cron.minutes, 60));
    };
    const QString byDate = on(calendarField(cron.days, 31));
    // One OnCalendar needs both the weekday and the date, where cron may be content with either.
    if (cron.eitherDay)
        return {byDate, weekdayPrefix(cron.weekdays) + on("*")};
    return {weekdayPrefix(cron.weekdays) + byDate};
}

} // namespace lastcall::config::systemd
