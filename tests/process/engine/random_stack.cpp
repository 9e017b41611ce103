#include "tests/process/engine/random_stack.h"

#include <QSet>

namespace lastcall::test {

RandomStack::RandomStack(QRandomGenerator &random) {
    QString services;
    QString hooks;
    QList<QStringList> stages(hooks::stageCount);
    // Whatever is made later stops earlier, so there is no cycle.
    for (int index = 0, count = random.bounded(2, 11); index < count; ++index) {
        const bool hook = index > 0 && random.bounded(5) < 2;
        const int stage = hook ? random.bounded(3) : 1;
        const QString name = (hook ? "hook" : "service") + QString::number(index);
        QStringList later;
        for (const QString &other : std::as_const(hook ? stages[stage] : m_services)) {
            if (random.bounded(3) == 0) {
                later.append(other);
                m_edges.append({name, other});
            }
        }
        stages[stage].append(name);
        const QString time = QString::number(random.bounded(30));
        if (hook) {
            m_hooks.append(name);
            hooks += QString("  %1: {command: <%1 run=%2>, timeout: 2m, stage: %3, before: [%4]}\n")
                         .arg(name, time, hooks::stageName(static_cast<Stage>(stage)).data(), later.join(", "));
            continue;
        }
        m_services.append(name);
        const int kind = random.bounded(8);
        if (kind == 0)
            m_stubborn.append(name);
        const QStringList commands{"<%1 stubborn linger=%2>", "'<<%1 linger=%2>>; true'",
                                   "<%1 linger=%2 detach=linger=5>", "<%1 linger=%2 flood-bye=2000>"};
        services += QString("  %1: {command: %2, depends_on: [%3], stop: {timeout: %4}, terminal: %5}\n")
                        .arg(name, commands.value(kind, "<%1 linger=%2>").arg(name, time), later.join(", "),
                             kind == 0 ? "60ms" : "2m", random.bounded(2) == 0 ? "true" : "false");
    }
    for (qsizetype early = 0; early < stages.size(); ++early)
        for (const QStringList &lateStage : stages.mid(early + 1))
            for (const QString &first : std::as_const(stages[early]))
                for (const QString &second : lateStage)
                    m_edges.append({first, second});
    m_yaml = "shutdown_timeout: 1h\nservices:\n" + services + (hooks.isEmpty() ? "" : "hooks:\n" + hooks);
}

QString RandomStack::yamlWithChanged(const QString &service, int version) const {
    const QString entry = "  " + service + ": {";
    return QString(m_yaml).replace(entry, entry + QString("env: {VERSION: %1}, ").arg(version));
}

QString RandomStack::brokenPromise(const QStringList &events, const store::Report &report, bool disturbed) const {
    for (const QString &hook : m_hooks)
        if (events.count(hook + " up") != 1 || events.count(hook + " done") != 1)
            return hook + " did not run exactly once";
    QSet<QString> running;
    for (const QString &event : events) {
        const QString name = event.section(' ', 0, 0);
        if (event.endsWith(" again"))
            return name + " was signalled twice";
        if (event.endsWith(" up") && running.contains(name))
            return name + " ran twice at once";
        if (event.endsWith(" up") && !m_stubborn.contains(name))
            running.insert(name);
        else if (event.endsWith(" done"))
            running.remove(name);
    }
    if (!running.isEmpty())
        return *running.cbegin() + " did not finish";
    QHash<QString, store::StepReport> steps;
    for (const store::StepReport &step : report.steps) {
        steps.insert(step.name, step);
        if (step.outcome != Outcome::Done && !m_stubborn.contains(step.name))
            return step.name + " is not reported as done";
    }
    for (const auto &[first, second] : m_edges) {
        // A reload restarts a service under its running dependents, so only the report can judge such a service's turn.
        const bool hook = m_hooks.contains(second);
        const qsizetype began = disturbed && !hook ? -1 : events.indexOf(second + (hook ? " up" : " signal"));
        const qsizetype ended =
            std::max(events.lastIndexOf(first + " done"), events.lastIndexOf(first + ".detached done"));
        // A worker that is killed records no end, so there the report is the witness.
        const bool reportedEarly =
            !report.recovered && steps[second].start < steps[first].start + steps[first].duration;
        if ((began >= 0 && began < ended) || reportedEarly)
            return second + " began before " + first + " had ended";
    }
    return {};
}

} // namespace lastcall::test
