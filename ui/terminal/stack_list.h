#pragma once

#include "core/control/status.h"

#include <QJsonObject>

/// What `lastcall list` prints.
namespace lastcall::terminal {

struct ListedStack {
    enum class State {
        Running,
        ShuttingDown,
        Suspended,
        NotAnswering,
        Interrupted, ///< Its engine was killed, and none has taken over. Its services may still be running.
    };
    QString name;
    QString file;   ///< The path that it was started from, which is what -f takes.
    QString folder; ///< Where that file's folder is now; empty if it is gone.
    State state = State::Interrupted;
    qint64 pid = 0;                         ///< Of the engine; 0 if there is none, or it is not known.
    QList<control::ServiceStatus> services; ///< Empty unless the engine has answered.
};

/// The file, and what has become of its folder if that has left its place.
QString whereabouts(const QString &file, const QString &folderNow);

QString stackListTable(const QList<ListedStack> &stacks);
QJsonObject stackListJson(const QList<ListedStack> &stacks);

} // namespace lastcall::terminal
