#include "core/store/report_text.h"

#include <map>

namespace lastcall::store {

QString secondsText(Duration duration) {
    const auto tenths = (std::max<qint64>(duration.count(), 0) + 50) / 100;
    return tenths >= 100 ? QString::number((tenths + 5) / 10) + 's'
                         : QString::number(tenths / 10) + '.' + QString::number(tenths % 10) + 's';
}

QString endedText(const StepReport &step) {
    QString text = step.name + ": " + outcomeText(step.outcome);
    if (step.outcome != Outcome::Skipped)
        text += (step.outcome == Outcome::Done ? " in " : " after ") + secondsText(step.duration);
    return step.detail.isEmpty() ? text : text + " (" + step.detail + ')';
}

QString leftText(const QList<LeftProgram> &left) {
    QStringList programs;
    for (const LeftProgram &program : left)
        programs.append(program.name + " (pid " + QString::number(program.pid) + ')');
    return "left " + programs.join(", ") + " running";
}

QString summaryText(const Report &report) {
    std::map<Outcome, int> counts;
    for (const StepReport &step : report.steps)
        if (!step.idle)
            ++counts[step.outcome];
    QStringList parts;
    for (const auto &[outcome, count] : counts)
        parts.append(QString::number(count) + ' ' + outcomeText(outcome));
    return "shutdown (" + report.trigger + ") took " + secondsText(report.duration) + ": " +
           (parts.isEmpty() ? "there was nothing to stop" : parts.join(", "));
}

QString outcomeText(Outcome outcome) {
    const std::string_view name = hooks::outcomeName(outcome);
    return QString::fromLatin1(name.data(), std::ssize(name)).replace('_', ' ');
}

} // namespace lastcall::store
