#include "core/schedule/cron.h"

#include <QDateTime>
#include <QMap>
#include <QStringList>
#include <QTimeZone>

#include <algorithm>
#include <array>
#include <optional>
#include <set>

namespace lastcall::schedule {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;

struct CronField {
    QList<int> Cron::*values;
    const char *title;
    int low;
    int high;
    const char *names; ///< Of the values from `low` on.
};

constexpr std::array cronFields{
    CronField{&Cron::minutes, "minute", 0, 59, ""},
    CronField{&Cron::hours, "hour", 0, 23, ""},
    CronField{&Cron::days, "day of the month", 1, 31, ""},
    CronField{&Cron::months, "month", 1, 12,
              "january february march april may june july august september october november december"},
    CronField{&Cron::weekdays, "day of the week", 0, 7, "sunday monday tuesday wednesday thursday friday saturday"},
};

std::optional<int> digitsOf(const QString &text) {
    const bool plain = !text.isEmpty() && text.size() < 6 &&
                       std::ranges::all_of(text, [](QChar sign) { return sign >= u'0' && sign <= u'9'; });
    return plain ? std::optional(text.toInt()) : std::nullopt;
}

std::optional<int> valueOf(const QString &text, const CronField &field) {
    if (const auto number = digitsOf(text))
        return *number >= field.low && *number <= field.high ? number : std::nullopt;
    const QStringList names = QString(field.names).split(u' ', Qt::SkipEmptyParts);
    for (int index = 0; index < names.size(); ++index) {
        if (text.size() >= 3 && names[index].startsWith(text, Qt::CaseInsensitive))
            return field.low + index;
    }
    return std::nullopt;
}

/// Adds the values of one item of a list, such as "1-5/2". Returns what is wrong with it, if anything.
std::optional<QString> addItem(const QString &item, const CronField &field, std::set<int> &values) {
    const bool weekdays = field.values == &Cron::weekdays;
    const bool stepped = item.contains(u'/');
    const int step = stepped ? digitsOf(item.section(u'/', 1)).value_or(0) : 1;
    if (step < 1 || step > field.high)
        return QString("the step after / must be a number from 1 to %1").arg(field.high);

    const QString range = item.section(u'/', 0, 0);
    std::optional<int> first = field.low;
    std::optional<int> last = field.high;
    if (range != "*") {
        first = valueOf(range.section(u'-', 0, 0), field);
        if (range.contains(u'-'))
            last = valueOf(range.section(u'-', 1), field);
        else if (!stepped)
            last = first;
    }
    if (!first || !last) {
        const QString name = QString(field.names).left(3);
        return QString("it takes numbers from %1 to %2").arg(field.low).arg(field.high) +
               (name.isEmpty() ? QString() : ", or names such as " + name);
    }
    if (weekdays && *first > 0 && *last == 0)
        last = 7;
    if (*first > *last)
        return "a range must begin with its lower end";
    for (int value = *first; value <= *last; value += step)
        values.insert(weekdays ? value % 7 : value);
    return std::nullopt;
}

bool hasDate(const Cron &cron) {
    constexpr chrono::year leapYear(2024);
    return cron.eitherDay ||
           std::ranges::any_of(cron.months, [&](int month) { return (leapYear / month / cron.days.first()).ok(); });
}

bool allowsDate(const Cron &cron, chrono::local_days day) {
    const chrono::year_month_day date(day);
    const bool ofMonth = cron.days.contains(int(unsigned(date.day())));
    const bool ofWeek = cron.weekdays.contains(int(chrono::weekday(day).c_encoding()));
    return cron.months.contains(int(unsigned(date.month()))) &&
           (cron.eitherDay ? ofMonth || ofWeek : ofMonth && ofWeek);
}

/// The first reading of the clocks after `reading` that fits.
chrono::local_seconds nextReading(const Cron &cron, chrono::local_seconds reading) {
    for (auto day = chrono::floor<chrono::days>(reading);; day += chrono::days(1)) {
        if (!allowsDate(cron, day))
            continue;
        for (const int hour : cron.hours) {
            for (const int minute : cron.minutes) {
                if (const auto time = day + chrono::hours(hour) + chrono::minutes(minute); time > reading)
                    return time;
            }
        }
    }
}

/// The moments at which `cron` is due on account of `reading`, the earlier first.
QList<chrono::sys_seconds> momentsOf(const Cron &cron, chrono::local_seconds reading, const Zone &zone) {
    const chrono::sys_seconds asUtc(reading.time_since_epoch());
    const chrono::seconds before = zone(asUtc - 24h);
    const chrono::seconds after = zone(asUtc + 24h);
    const bool everyHour = cron.hours.size() == 24;
    QList<chrono::sys_seconds> moments;
    if (before == after || zone(asUtc - before) == before)
        moments.append(asUtc - before);
    if (before != after && zone(asUtc - after) == after && (everyHour || moments.isEmpty()))
        moments.append(asUtc - after);
    if (moments.isEmpty() && !everyHour) {
        chrono::sys_seconds jump = asUtc - after;
        while (jump < asUtc - before && zone(jump) == before)
            jump += 1min;
        moments.append(jump);
    }
    return moments;
}

} // namespace

chrono::seconds localZone(chrono::sys_seconds moment) {
    return chrono::seconds(QDateTime::fromSecsSinceEpoch(moment.time_since_epoch().count()).offsetFromUtc());
}

Zone zoneNamed(const QString &name) {
    // Qt would also take an offset, or rules of its own, which other programs read differently.
    if (!QTimeZone::isTimeZoneIdAvailable(name.toUtf8()) || (name.startsWith(u"UTC") && name != u"UTC"))
        return {};
    return [zone = QTimeZone(name.toUtf8())](chrono::sys_seconds moment) {
        return chrono::seconds(zone.offsetFromUtc(QDateTime::fromSecsSinceEpoch(moment.time_since_epoch().count())));
    };
}

std::variant<Cron, QString> Cron::parse(const QString &text) {
    static const QMap<QString, QString> words{
        {"@hourly", "0 * * * *"},  {"@daily", "0 0 * * *"},  {"@midnight", "0 0 * * *"}, {"@weekly", "0 0 * * 0"},
        {"@monthly", "0 0 1 * *"}, {"@yearly", "0 0 1 1 *"}, {"@annually", "0 0 1 1 *"}};
    const QString line = words.value(text.trimmed().toLower(), text.simplified());
    if (line.startsWith(u'@'))
        return QString("the words are @hourly, @daily, @weekly, @monthly and @yearly");
    const QStringList texts = line.split(u' ', Qt::SkipEmptyParts);
    if (texts.size() != std::ssize(cronFields))
        return QString("it needs five fields (minute, hour, day of the month, month, day of the week), and has %1")
            .arg(texts.size());

    Cron cron;
    for (qsizetype index = 0; index < texts.size(); ++index) {
        const CronField &field = cronFields[size_t(index)];
        std::set<int> values;
        for (const QString &item : texts[index].split(u',')) {
            if (const auto problem = addItem(item, field, values))
                return QString("the %1 cannot be \"%2\": %3").arg(field.title, texts[index], *problem);
        }
        cron.*field.values = QList<int>(values.begin(), values.end());
    }
    cron.eitherDay = !texts[2].startsWith(u'*') && !texts[4].startsWith(u'*');
    if (!hasDate(cron))
        return QString("the day of the month \"%1\" never comes in the month \"%2\"").arg(texts[2], texts[3]);
    return cron;
}

chrono::sys_seconds Cron::next(chrono::sys_seconds moment, const Zone &zone) const {
    // The clocks may be about to go back, and show earlier times again.
    constexpr auto longestShift = 3h;
    chrono::local_seconds reading((moment + zone(moment) - longestShift).time_since_epoch());
    auto soonest = chrono::sys_seconds::max();
    while (true) {
        reading = nextReading(*this, reading);
        const QList<chrono::sys_seconds> moments = momentsOf(*this, reading, zone);
        for (const chrono::sys_seconds due : moments) {
            if (due > moment)
                soonest = std::min(soonest, due);
        }
        if (!moments.isEmpty() && moments.first() > moment)
            return soonest;
    }
}

} // namespace lastcall::schedule
