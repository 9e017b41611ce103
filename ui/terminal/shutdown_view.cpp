#include "ui/terminal/shutdown_view.h"

#include "core/store/report_text.h"

namespace lastcall::terminal {
namespace {

using namespace std::chrono_literals;
using hooks::StepState;

constexpr qsizetype mostStepsShown = 8;
constexpr auto reminderInterval = 5s;

QString waitingText(const store::StepReport &step, store::Duration now) {
    const QString time =
        step.state == StepState::Killing ? "being killed" : store::secondsText(step.limit - now) + " left";
    return "waiting for " + step.name + " (" + time + ')' + (step.status.isEmpty() ? "" : ": " + step.status);
}

} // namespace

ShutdownView::ShutdownView(Console &console, std::function<store::Report()> current, QString hint)
    : m_console(console), m_current(std::move(current)), m_hint(std::move(hint)) {
    connect(&m_timer, &QTimer::timeout, this, &ShutdownView::refresh);
}

void ShutdownView::begin() {
    if (m_timer.isActive())
        return;
    const store::Report report = m_current();
    m_console.restoreTerminal();
    if (m_console.interactive())
        m_console.setFooter({""}); // Erasing this empty footer also erases the "^C" that the terminal echoed.
    m_console.note("shutting down (" + report.trigger + "), within " + store::secondsText(report.deadline), false);
    for (const store::StepReport &step : report.steps)
        showEnded(step);
    m_timer.start(m_console.interactive() ? 100ms : 200ms);
}

void ShutdownView::showEnded(const store::StepReport &step) {
    if (step.state != StepState::Ended || step.idle || m_ended.contains(step.name))
        return;
    m_ended.insert(step.name);
    m_console.note(store::endedText(step), false);
}

void ShutdownView::finish() {
    m_timer.stop();
    m_console.setFooter({});
    const store::Report report = m_current();
    for (const store::StepReport &step : report.steps)
        showEnded(step);
    m_console.note(store::summaryText(report), false);
}

void ShutdownView::refresh() {
    const store::Report report = m_current();
    QStringList lines;
    qsizetype running = 0;
    qsizetype ended = 0;
    for (const store::StepReport &step : report.steps) {
        ended += step.state == StepState::Ended ? 1 : 0;
        if (step.state == StepState::Waiting || step.state == StepState::Ended || ++running > mostStepsShown)
            continue;
        lines.append("  " + waitingText(step, report.duration));
        const auto last = m_mentions.constFind(step.name);
        const bool news =
            last == m_mentions.cend() || last->status != step.status || report.duration - last->at >= reminderInterval;
        if (news && !m_console.interactive()) {
            m_mentions.insert(step.name, {step.status, report.duration});
            m_console.note(lines.last().trimmed(), false);
        }
    }
    if (running > mostStepsShown)
        lines.append("  and " + QString::number(running - mostStepsShown) + " more");
    lines.append(QStringLiteral("  %1 of %2 steps over, %3 to the deadline.")
                     .arg(ended)
                     .arg(report.steps.size())
                     .arg(store::secondsText(report.deadline - report.duration)));
    lines.append("  " + m_hint);
    m_console.setFooter(lines);
}

} // namespace lastcall::terminal
