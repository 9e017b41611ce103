#include "ui/hooks/progress_page.h"

#include "ui/language/engine_phrases.h"
#include "ui/model/limit_wording.h"
#include "ui/model/shutdown_analysis.h"
#include "ui/model/wording.h"
#include "ui/rows/cell_painter.h"
#include "ui/rows/row_view.h"
#include "ui/style/panels.h"
#include "ui/views/marks.h"

#include <QPainter>
#include <QProgressBar>

#include <algorithm>

namespace lastcall::ui {

using std::chrono::milliseconds;

namespace {

qreal shareOf(milliseconds part, milliseconds whole) {
    return std::clamp(static_cast<qreal>(part.count()) / std::max(1.0, static_cast<qreal>(whole.count())), 0.0, 1.0);
}

} // namespace

/// A progress bar to a screen reader, and a slim one to the eye.
class Gauge : public QProgressBar {
public:
    Gauge() { setFixedHeight(8); }

    void present(const Bar &bar) {
        m_bar = bar;
        setValue(qRound(bar.to * 100));
        update();
    }

protected:
    void paintEvent(QPaintEvent * /*event*/) override {
        QPainter painter(this);
        CellPainter::paintGauge(painter, rect(), m_bar, palette());
    }

private:
    Bar m_bar;
};

ProgressPage::ProgressPage(OpenStack &stack)
    : LivePage(stack), m_emblem(new Emblem(46)), m_title(new Label({}, Tone::Normal, 1.3, true)), m_holdUp(new Label),
      m_clock(new Label({}, Tone::Normal, 1.7, true)), m_clockCaption(new Label({}, Tone::Muted)),
      m_count(new Label({}, Tone::Muted)), m_gauge(new Gauge),
      m_steps(new RowView(tr("Shutdown steps"), {{tr("Step")}, {tr("State"), 18}, {tr("Time"), 40}})),
      m_skip(new Button(tr("Skip this step"), Glyph::Skip)),
      m_force(new Button(tr("Force quit"), Glyph::Bolt, Button::Look::Danger)),
      m_back(new Button(tr("Back to the plan"))) {
    m_gauge->setAccessibleName(tr("Time used of the deadline"));
    m_clock->setAlignment(Qt::AlignTrailing);
    m_clockCaption->setAlignment(Qt::AlignTrailing);
    QBoxLayout *headline =
        row({m_emblem, {column({m_title, m_holdUp}, 2), 1}, column({m_clock, m_clockCaption}, 0)}, 14);
    auto *summary =
        new Card(column({headline, m_gauge, row({{m_count, 1}, m_skip, m_force, m_back})}, 12, {18, 16, 18, 12}));
    setLayout(column({summary, {new Card(row({m_steps}, 0, {5, 3, 5, 5})), 1}}, 12));

    m_tick.setInterval(100);
    connect(&m_tick, &QTimer::timeout, this, &ProgressPage::refresh);
    connect(m_steps, &RowView::selectedKeyChanged, this, &ProgressPage::refresh);
    connect(m_skip, &Button::clicked, this, [this] { this->stack().skip(stepToSkip()); });
    connect(m_force, &Button::clicked, this, [this] { this->stack().shutDown({.force = true}); });
    connect(m_back, &Button::clicked, this, &ProgressPage::dismissed);
}

Row ProgressPage::rowFor(const store::StepReport &step, milliseconds elapsed) {
    const Mark mark = markOf(step);
    Cell name{.text = step.name, .note = step.status, .mark = mark, .strong = true};
    Cell time;
    if (step.state == hooks::StepState::Waiting) {
        name.tone = Tone::Muted;
        name.note = step.waitsFor.isEmpty() ? QString() : tr("After %1").arg(step.waitsFor.join(", "));
    } else if (step.state == hooks::StepState::Running) {
        const qreal used = shareOf(elapsed - step.start, step.limit - step.start);
        name.noteTone = Tone::Normal;
        time = {.text = tr("%1 left").arg(Wording::countdown(step.limit - elapsed)),
                .bar = Bar{0, used, used > 0.8 ? Tone::Bad : Tone::Closing}};
    } else if (step.state == hooks::StepState::Ended && !step.idle) {
        const QString detail = Wording::sentence(translatedPhrase(step.detail));
        if (step.outcome != Outcome::Done && !detail.isEmpty())
            name.note = step.status.isEmpty() ? detail : tr("%1; last said: %2").arg(detail, step.status);
        time = {.text = Wording::duration(step.duration), .tone = Tone::Muted};
    }
    return {step.name, {name, {.text = Wording::outcome(step), .tone = mark.tone}, time}};
}

QString ProgressPage::holdUp(const store::Report &report) {
    const QList<store::StepReport> atWork = stepsAtWork(report);
    QStringList names;
    for (const store::StepReport &step : atWork)
        names.append(step.name);
    if (atWork.size() == 1 && !atWork.first().status.isEmpty())
        return tr("Waiting for %1: %2").arg(names.first(), atWork.first().status);
    return names.isEmpty() ? QString() : tr("Waiting for %1").arg(names.join(", "));
}

void ProgressPage::refreshSummary(const store::Report &report, milliseconds elapsed) {
    const bool live = stack().isShuttingDown() && !report.finished;
    const Mark mark = markOf(report);
    m_emblem->setMark(mark);
    m_title->setText(report.finished ? Wording::result(report) : tr("Shutting down"));
    if (report.finished)
        m_holdUp->setText(LimitWording::verdict(report, stack().snapshot()));
    else
        m_holdUp->setText(live ? holdUp(report) : tr("The engine has gone, and another is taking over."));
    m_clock->setText(Wording::countdown(report.finished ? elapsed : report.deadline - elapsed));
    m_clockCaption->setText(
        (report.finished ? tr("used of %1") : tr("left of %1")).arg(Wording::duration(report.deadline)));
    m_gauge->present({0, shareOf(elapsed, report.deadline), mark.tone});
    m_count->setText(tr("%1 of %2 steps ended  ·  Trigger: %3")
                         .arg(std::ranges::count(report.steps, hooks::StepState::Ended, &store::StepReport::state))
                         .arg(report.steps.size())
                         .arg(Wording::trigger(report.trigger)));
    m_skip->setVisible(live);
    m_force->setVisible(live);
    m_back->setVisible(!live);
    m_skip->setEnabled(!stepToSkip().isEmpty());
    m_skip->setToolTip(plainToolTip(tr("Give up on “%1”, and go on with the rest").arg(stepToSkip())));
    if (!live)
        m_tick.stop();
    else if (!m_tick.isActive())
        m_tick.start();
}

void ProgressPage::refresh() {
    const store::Report report = stack().shutdown().value_or(store::Report());
    const milliseconds elapsed =
        stack().isShuttingDown() && !report.finished ? stack().client().shutdownElapsed() : report.duration;
    QList<Row> rows;
    std::optional<Stage> stage;
    for (const store::StepReport &step : report.steps) {
        if (std::exchange(stage, step.stage) != step.stage)
            rows.append(stageHeading(step.stage));
        rows.append(rowFor(step, elapsed));
    }
    m_steps->setRows(rows);
    refreshSummary(report, elapsed);

    const QString slowest = stepsAtWork(report).value(0).name;
    if (std::exchange(m_inView, slowest) != slowest && m_steps->selectedKey().isEmpty())
        m_steps->scrollTo(m_steps->rows().index(m_steps->rows().rowOf(slowest), 0));
}

QString ProgressPage::stepToSkip() const {
    const store::Report report = stack().shutdown().value_or(store::Report());
    for (const store::StepReport &step : report.steps)
        if (step.name == m_steps->selectedKey() && step.state != hooks::StepState::Ended)
            return step.name;
    return stepsAtWork(report).value(0).name;
}

} // namespace lastcall::ui
