#pragma once

#include "ui/model/open_stack.h"

#include <QCoreApplication>

namespace lastcall::ui {

/// How states, outcomes and figures are put to the user, the same everywhere.
class Wording {
    Q_DECLARE_TR_FUNCTIONS(Wording)

public:
    /// "3 of 4 running, 1 in trouble"
    static QString summary(const OpenStack &stack);

    static QString stage(Stage stage);
    static QString stagePurpose(Stage stage);
    static QString outcome(const store::StepReport &step);
    static QString trigger(const QString &key);
    /// How a finished shutdown went, in a few words.
    static QString result(const store::Report &report);

    /// "412 ms", "2.3 s", "10 s"
    static QString duration(std::chrono::milliseconds time);
    /// With a tenth of a second always shown, so that it keeps its width as it runs.
    static QString countdown(std::chrono::milliseconds time);
    static QString uptime(std::chrono::milliseconds time);
    static QString moment(qint64 millisecondsSince1970);
    static QString path(const QString &file);
    static QString sentence(const QString &phrase);
};

} // namespace lastcall::ui
