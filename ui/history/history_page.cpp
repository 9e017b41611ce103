#include "ui/history/history_page.h"

#include "ui/language/engine_phrases.h"
#include "ui/model/limit_wording.h"
#include "ui/model/rehearsal.h"
#include "ui/model/shutdown_analysis.h"
#include "ui/model/wording.h"
#include "ui/rows/row_view.h"
#include "ui/style/panels.h"
#include "ui/views/marks.h"

#include <QStackedLayout>

namespace lastcall::ui {
namespace {

QList<Row> timelineRows(const store::Report &report, const TimeAxis &axis) {
    const QList<qsizetype> path = criticalPath(report);
    QList<Row> rows;
    for (qsizetype index = 0; index < report.steps.size(); ++index) {
        const store::StepReport &step = report.steps.at(index);
        const Mark mark = markOf(step);
        const bool critical = path.contains(index);
        const QString outcome = Wording::outcome(step);
        QStringList story{step.name, outcome, Wording::sentence(translatedPhrase(step.detail)), step.status};
        story.removeAll(QString());
        Cell bar;
        if (!step.idle)
            bar = {.text = Wording::duration(step.duration),
                   .tone = critical ? Tone::Normal : Tone::Muted,
                   .bar = Bar{axis.fraction(step.start), axis.fraction(step.start + step.duration),
                              step.outcome == Outcome::Done ? Tone::Accent : mark.tone, !critical},
                   .tip = story.join('\n')};
        rows.append({step.name,
                     {{.text = step.name,
                       .note = critical ? HistoryPage::tr("%1 · critical path").arg(outcome) : outcome,
                       .noteTone = step.outcome == Outcome::Done ? Tone::Muted : mark.tone,
                       .mark = mark,
                       .strong = critical,
                       .tip = story.join('\n')},
                      bar}});
    }
    return rows;
}

} // namespace

void offerRehearsal(QWidget *parent, OpenStack &stack) {
    QString explanation =
        HistoryPage::tr("Every hook runs and every service stops, for real. Then the services start again, and you "
                        "see whether the shutdown fits in %1.")
            .arg(LimitWording::tightestLimit(stack.snapshot()));
    if (!stack.isOurs())
        explanation += "\n\n" + HistoryPage::tr("This stack was started elsewhere. Afterwards it belongs to this app, "
                                                "and has this app's environment.");
    confirm(parent, HistoryPage::tr("Rehearse the shutdown of “%1”?").arg(stack.name()), explanation,
            HistoryPage::tr("Rehearse"), [&stack] { rehearseShutdown(stack); });
}

HistoryPage::HistoryPage(OpenStack &stack)
    : LivePage(stack), m_faces(new QStackedLayout(this)), m_list(new RowView(tr("Past shutdowns"), {{}})),
      m_timeline(new RowView(tr("Timeline"), {{tr("Step"), 27}, {tr("Time")}})), m_emblem(new Emblem(40)),
      m_title(new Label({}, Tone::Normal, 1.2, true)), m_verdict(paragraph({}, Tone::Muted)), m_notes(new Banner),
      m_legend(new Label({}, Tone::Muted, 0.92)) {
    m_faces->addWidget(new Card(column(
        {emptyState(Glyph::Clock, tr("No shutdown yet"),
                    tr("Each shutdown will appear here as a timeline, so that you can see at once what was slow."),
                    makeRehearseButton())})));

    auto *list = new Card(column({m_list, row({{}, makeRehearseButton(), {}})}, 6, {5, 5, 5, 10}));
    list->setFixedWidth(fontMetrics().horizontalAdvance('0') * 30);
    QBoxLayout *summary =
        column({row({m_emblem, {column({m_title, m_verdict}, 2), 1}}, 12), m_notes}, 10, {15, 14, 15, 14});
    auto *details = new Card(column(
        {summary, rule(), {row({m_timeline}, 0, {5, 0, 5, 0}), 1}, rule(), row({m_legend}, 0, {15, 8, 15, 9})}, 0));
    m_faces->addWidget(boxed(row({list, {details, 1}}, 12)));
    connect(m_list, &RowView::selectedKeyChanged, this, &HistoryPage::showSelected);
}

Button *HistoryPage::makeRehearseButton() {
    auto *button = new Button(tr("Rehearse shutdown…"), Glyph::Restart);
    connect(button, &Button::clicked, this, [this] { offerRehearsal(this, stack()); });
    m_rehearse.append(button);
    return button;
}

void HistoryPage::refresh() {
    for (Button *button : std::as_const(m_rehearse)) {
        button->setEnabled(stack().client().isConnected() && stack().canStart());
        button->setToolTip(button->isEnabled() ? QString() : tr("Start the stack first"));
    }
    QList<Row> rows;
    for (const store::Report &report : stack().reports())
        rows.append({QString("%1 %2").arg(report.startedAt).arg(report.duration.count()),
                     {{.text = Wording::moment(report.startedAt),
                       .note = tr("%1 · %2").arg(Wording::trigger(report.trigger), Wording::duration(report.duration)),
                       .mark = markOf(report)}}});
    const QString newestBefore = m_list->rows().rows().value(0).key;
    m_list->setRows(rows);
    m_faces->setCurrentIndex(rows.isEmpty() ? 0 : 1);
    if (rows.value(0).key != newestBefore)
        m_list->selectKey(rows.value(0).key);
    // The limit can change while a report is on show.
    showSelected();
}

void HistoryPage::showSelected() {
    const store::Report report = stack().reports().value(std::max(0, m_list->rows().rowOf(m_list->selectedKey())));
    m_emblem->setMark(markOf(report));
    m_title->setText(Wording::result(report));
    m_verdict->setText(LimitWording::verdict(report, stack().snapshot()));
    QStringList notes;
    for (const QString &note : report.notes)
        notes.append(translatedPhrase(note));
    // Past the deadline every step that is left has the same story.
    constexpr qsizetype mostNotes = 4;
    for (const store::StepReport &step : report.steps)
        if (const QString cut = LimitWording::cut(report, step); !cut.isEmpty() && notes.size() < mostNotes)
            notes.append(cut);
    for (const store::FileReport &file : report.files)
        if (!file.error.isEmpty())
            notes.append(tr("%1 was not deleted: %2").arg(Wording::path(file.path), file.error));
    m_notes->present({Glyph::Info, Tone::Busy}, notes.join('\n'));
    // A limit that is near is worth a longer scale; one that is far would shrink the bars to nothing.
    const std::chrono::milliseconds limit = stack().snapshot().sessionDeadline();
    const TimeAxis axis(limit <= 2 * report.duration ? std::max(limit, report.duration) : report.duration, limit);
    m_legend->setText(axis.showsLimit() ? tr("Solid bars are the critical path. The dashed line marks %1.")
                                              .arg(LimitWording::tightestLimit(stack().snapshot()))
                                        : tr("Solid bars are the critical path."));
    m_timeline->setAxis(axis);
    m_timeline->setRows(timelineRows(report, axis));
}

} // namespace lastcall::ui
