#pragma once

#include <QMap>
#include <QString>

namespace lastcall::services {

/// What a random day showed.
struct DayFindings {
    /// For each promise that was broken, by the name of its kind, the first case of it.
    QMap<QString, QString> broken;
    /// How often each thing happened, so that a test can tell that the days are not empty.
    QMap<QString, int> counts;
};

/// Makes up a stack and puts it through random starts, stops, restarts, reloads, edits of its file, crashes and perhaps
/// a shutdown, on a fake clock. On a `calm` day no run fails. With `reruns` there are watches and schedules too, files
/// change, and the time of day jumps. A seed gives the same day on every platform.
DayFindings liveRandomDay(unsigned seed, bool calm, bool reruns);

} // namespace lastcall::services
