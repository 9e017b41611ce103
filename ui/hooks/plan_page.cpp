#include "ui/hooks/plan_page.h"

#include "ui/edit/editing.h"
#include "ui/language/engine_phrases.h"
#include "ui/model/limit_wording.h"
#include "ui/model/wording.h"
#include "ui/rows/row_view.h"
#include "ui/style/panels.h"
#include "ui/views/marks.h"

#include <QFileInfo>
#include <QGuiApplication>

namespace lastcall::ui {

PlanPage::PlanPage(OpenStack &stack)
    : LivePage(stack),
      m_steps(new RowView(tr("Shutdown plan"), {{tr("Step")},
                                                {.title = tr("Waits for"), .width = 18, .narrowWidth = 11},
                                                {.title = tr("Timeout"), .width = 15, .narrowWidth = 10},
                                                {.title = tr("Comes from"), .width = 14, .narrowWidth = 11},
                                                {.title = tr("Last outcome"), .width = 16, .narrowWidth = 12}})),
      m_triggers(new RowView(tr("Triggers"), {{}})), m_deadline(new Label({}, Tone::Muted)),
      m_edit(new Button(tr("Edit the hook"), Glyph::Pencil, Button::Look::IconOnly)),
      m_remove(new Button(tr("Remove the hook"), Glyph::Bin, Button::Look::IconOnly)) {
    auto *add = new Button(tr("Add a hook"), Glyph::Plus, Button::Look::Quiet);
    m_edit->setKeys(QKeySequence(tr("Ctrl+E")));
    m_remove->setKeys(QKeySequence::Delete);
    QBoxLayout *toolbar =
        row({row({new Label(tr("Shutdown plan"), Tone::Normal, 1, true), {m_deadline, 1}}, 10), add, m_edit, m_remove},
            2, {15, 6, 6, 6});
    auto *heading = new Label(tr("Triggers"), Tone::Normal, 1, true);
    heading->setMinimumHeight(add->sizeHint().height());
    auto *triggers =
        new Card(column({row({heading}, 0, {15, 6, 6, 6}), rule(), row({m_triggers}, 0, {5, 5, 5, 5})}, 0));
    m_triggers->setWordWrap(true);
    m_triggers->setSelectionMode(QAbstractItemView::NoSelection);
    m_triggers->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
    m_steps->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
    setLayout(row({{new Card(column({toolbar, rule(), row({m_steps}, 0, {5, 0, 5, 5})}, 0)), 7}, {triggers, 3}}, 12));

    connect(add, &Button::clicked, this, [this] { editEntry(this, this->stack(), EntryKind::Hook, {}); });
    connect(m_edit, &Button::clicked, this,
            [this] { editEntry(this, this->stack(), EntryKind::Hook, m_steps->selectedKey()); });
    connect(m_remove, &Button::clicked, this, &PlanPage::removeSelected);
    connect(m_steps, &RowView::doubleClicked, m_edit, &Button::click);
    connect(m_steps, &RowView::selectedKeyChanged, this, &PlanPage::refreshButtons);
}

Row PlanPage::rowFor(const control::PlannedStep &step) const {
    const QString none(QChar(0x2013));
    Cell last{.text = none, .tone = Tone::Muted};
    for (const store::StepReport &ran : stack().reports().value(0).steps)
        if (ran.name == step.name)
            last = {.text = Wording::outcome(ran),
                    .note = ran.idle ? QString() : Wording::duration(ran.duration),
                    .mark = markOf(ran),
                    .tip = Wording::sentence(translatedPhrase(ran.detail))};
    const Cell waits{.text = step.waitsFor.isEmpty() ? none : step.waitsFor.mid(0, 2).join(", "),
                     .tone = step.waitsFor.isEmpty() ? Tone::Muted : Tone::Normal,
                     .note = step.waitsFor.mid(2).join(", "),
                     .noteTone = Tone::Normal,
                     .tip = step.waitsFor.join(", ")};
    // The cell has room for one, and the last is the tightest.
    const QStringList limits = LimitWording::stepLimits(step);
    const bool isService = step.kind == hooks::StepKind::Service;
    return {step.name,
            {{.text = step.name,
              .note = translatedAction(step.action),
              .mark = isService ? Mark{Glyph::Square, Tone::Muted} : Mark{Glyph::Hook, Tone::Accent},
              .strong = true},
             waits,
             {.text = Wording::duration(step.timeout),
              .note = limits.isEmpty() ? QString() : limits.last(),
              .noteTone = Tone::Busy,
              .tip = limits.join(", ")},
             {.text = isService ? tr("Service") : tr("Hook"),
              .note = step.addedAtRunTime ? tr("added at run time") : QFileInfo(stack().paths().file()).fileName()},
             last}};
}

QList<Row> PlanPage::triggerRows() const {
    const bool running = stack().client().isConnected();
    QList<Row> rows;
    const auto add = [&](const QString &title, bool armed, const QString &detail) {
        const QString state = armed ? tr("Armed") : tr("Not armed");
        rows.append({title,
                     {{.text = title,
                       .tone = armed ? Tone::Normal : Tone::Muted,
                       .note = armed ? Wording::sentence(detail) : tr("%1: %2").arg(state, detail),
                       .mark = armed ? Mark{Glyph::Tick, Tone::Good} : Mark{Glyph::Ring, Tone::Muted},
                       .tip = tr("%1: %2").arg(state, detail)}}});
    };
    if (!running) {
        for (const QString &title : {tr("Quit and signals"), tr("Crash of Lastcall"), tr("Logout and power-off")})
            add(title, false, tr("the stack is not running"));
        return rows;
    }
    const QHash<QString, QString> titles{
        {"signals", tr("Quit and signals")},       {"recovery", tr("Crash of Lastcall")},
        {"logind", tr("Power-off (logind)")},      {"gnome-session", tr("Logout (GNOME)")},
        {"systemd-scope", tr("Logout (systemd)")}, {"windows-session", tr("Logout and power-off")}};
    for (const session::Protection &protection : stack().snapshot().protections)
        add(titles.value(protection.name, protection.name), protection.active, translatedPhrase(protection.detail));
    add(tr("Loss of this app"), stack().isOurs(),
        stack().isOurs() ? tr("if it is killed or the display goes, the stack shuts down")
                         : tr("the stack was started elsewhere"));
    if (QGuiApplication::platformName() == "xcb" && !qGuiApp->sessionId().isEmpty())
        add(tr("Logout (XSMP)"), true, tr("the session manager tells this app"));
    return rows;
}

void PlanPage::refresh() {
    const control::Snapshot &snapshot = stack().snapshot();
    m_deadline->setText(tr("in running order, %1").arg(LimitWording::deadlines(snapshot)));
    QList<Row> rows;
    std::optional<Stage> stage;
    for (const control::PlannedStep &step : snapshot.plan) {
        if (std::exchange(stage, step.stage) != step.stage)
            rows.append(stageHeading(step.stage));
        rows.append(rowFor(step));
    }
    if (!snapshot.deleteOnExit.isEmpty())
        rows.append({"\n", {{.text = tr("Delete"), .note = tr("last of all")}}, true});
    for (const QString &path : snapshot.deleteOnExit)
        rows.append(
            {'\t' + path,
             {{.text = QFileInfo(path).fileName(), .note = Wording::path(path), .mark = {Glyph::File, Tone::Muted}}}});
    m_steps->setRows(rows);
    m_triggers->setRows(triggerRows());
    refreshButtons();
}

void PlanPage::resizeEvent(QResizeEvent * /*event*/) {
    const bool roomy = width() >= m_steps->minimumWidth() + m_triggers->minimumWidth() * 2;
    static_cast<QBoxLayout *>(layout())->setDirection(roomy ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
}

std::optional<control::PlannedStep> PlanPage::selectedHook() const {
    for (const control::PlannedStep &step : stack().snapshot().plan)
        if (step.name == m_steps->selectedKey() && step.kind != hooks::StepKind::Service)
            return step;
    return {};
}

void PlanPage::refreshButtons() {
    const std::optional<control::PlannedStep> hook = selectedHook();
    m_edit->setEnabled(hook && !hook->addedAtRunTime);
    m_remove->setEnabled(hook.has_value());
}

void PlanPage::removeSelected() {
    const std::optional<control::PlannedStep> hook = selectedHook();
    if (hook && hook->addedAtRunTime)
        confirm(this, tr("Remove “%1”?").arg(hook->name),
                tr("A program added this hook while the stack ran, and may rely on it."), tr("Remove"),
                [this, name = hook->name] { stack().removeHook(name); });
    else if (hook)
        removeEntry(this, stack(), EntryKind::Hook, hook->name);
}

} // namespace lastcall::ui
