#pragma once

#include "core/control/status.h"

#include <QCoreApplication>

namespace lastcall::ui {

/// How the time limits of a shutdown are put to the user.
class LimitWording {
    Q_DECLARE_TR_FUNCTIONS(LimitWording)

public:
    /// "over within 30 s, or 4.5 s at logout"
    static QString deadlines(const control::Snapshot &stack);
    /// What the deadlines leave of a step's timeout: "19.8 s at most", then "4 s at logout". Empty if they leave all of
    /// it.
    static QStringList stepLimits(const control::PlannedStep &step);
    /// What a shutdown has to fit in: "the 4.5 s that logind allows at logout or power-off".
    static QString tightestLimit(const control::Snapshot &stack);
    /// Whether a finished shutdown fits in that, and which step to blame, in whole sentences.
    static QString verdict(const store::Report &report, const control::Snapshot &stack);
    /// What cut a step short and which setting would give it more, in whole sentences. Empty if time was not the cause.
    static QString cut(const store::Report &report, const store::StepReport &step);

private:
    struct Setter {
        QString who;
        QString setting;
    };
    static Setter setterOf(const QString &source);
};

} // namespace lastcall::ui
