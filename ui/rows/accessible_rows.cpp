#include "ui/rows/accessible_rows.h"

#include "ui/rows/row_view.h"

#include <QAccessibleWidget>
#include <QPointer>
#include <QWindow>

#include <algorithm>
#include <map>

namespace lastcall::ui {
namespace {

QString spokenName(const Row &row) {
    const Cell first = row.cells.value(0);
    return first.note.isEmpty() ? first.text : first.text + ", " + first.note;
}

class AccessibleRows : public QAccessibleWidget {
public:
    explicit AccessibleRows(RowView *view) : QAccessibleWidget(view, QAccessible::List) {}
    ~AccessibleRows() override {
        for (const auto &[place, id] : m_parts)
            QAccessible::deleteAccessibleInterface(id);
    }

    static AccessibleRows *of(RowView *view) {
        return dynamic_cast<AccessibleRows *>(QAccessible::queryAccessibleInterface(view));
    }

    /// A row or, with `control`, something in it. Null if there is no such row.
    QAccessibleInterface *part(int at, std::optional<int> control = {}) const;
    void forgetRowsThatAreGone() {
        std::erase_if(m_parts, [this](const auto &entry) {
            const bool gone = view()->rows().rowOf(entry.first.first) < 0;
            if (gone)
                QAccessible::deleteAccessibleInterface(entry.second);
            return gone;
        });
    }

    int childCount() const override { return view()->rows().rowCount(); }
    QAccessibleInterface *child(int index) const override { return part(index); }
    int indexOfChild(const QAccessibleInterface *child) const override;
    QAccessibleInterface *focusChild() const override {
        return view()->hasFocus() ? part(view()->currentIndex().row(), view()->focusedControl()) : nullptr;
    }

private:
    RowView *view() const { return static_cast<RowView *>(widget()); }

    mutable std::map<std::pair<QString, std::optional<int>>, QAccessible::Id> m_parts;
};

/// A row, or one of its controls. It follows the row's key, wherever the row moves.
class AccessibleRowPart : public QAccessibleInterface, public QAccessibleActionInterface {
public:
    AccessibleRowPart(RowView *view, QString key, std::optional<int> control)
        : m_view(view), m_key(std::move(key)), m_control(control) {}

    int at() const { return m_view ? m_view->rows().rowOf(m_key) : -1; }
    bool isRowOf(const RowView *view) const { return m_view == view && !m_control; }

    bool isValid() const override { return at() >= 0 && (!m_control || row().controls().contains(*m_control)); }
    QObject *object() const override { return nullptr; }
    QWindow *window() const override { return m_view ? m_view->window()->windowHandle() : nullptr; }
    void *interface_cast(QAccessible::InterfaceType type) override {
        return type == QAccessible::ActionInterface ? static_cast<QAccessibleActionInterface *>(this) : nullptr;
    }

    QAccessibleInterface *parent() const override {
        AccessibleRows *list = AccessibleRows::of(m_view);
        return list && m_control ? list->part(at()) : list;
    }
    int childCount() const override { return m_control ? 0 : static_cast<int>(row().controls().size()); }
    QAccessibleInterface *child(int index) const override {
        const bool exists = index >= 0 && index < childCount();
        return exists ? AccessibleRows::of(m_view)->part(at(), row().controls().at(index)) : nullptr;
    }
    int indexOfChild(const QAccessibleInterface *other) const override {
        for (int index = 0; index < childCount(); ++index)
            if (child(index) == other)
                return index;
        return -1;
    }
    QAccessibleInterface *childAt(int x, int y) const override {
        for (int index = 0; index < childCount(); ++index)
            if (child(index)->rect().contains(x, y))
                return child(index);
        return nullptr;
    }

    QAccessible::Role role() const override {
        if (m_control)
            return m_control == Row::linkControl ? QAccessible::Link : QAccessible::Button;
        return row().heading ? QAccessible::Heading : QAccessible::ListItem;
    }
    QString text(QAccessible::Text kind) const override {
        if (kind == QAccessible::Description && !m_control)
            return description();
        if (kind != QAccessible::Name)
            return {};
        if (!m_control)
            return spokenName(row());
        return m_control == Row::linkControl ? row().cells.value(0).link : row().buttons.value(*m_control).name;
    }
    void setText(QAccessible::Text /*kind*/, const QString & /*text*/) override {}
    QRect rect() const override {
        return isValid() ? box().translated(m_view->viewport()->mapToGlobal(QPoint())) : QRect();
    }
    QAccessible::State state() const override {
        QAccessible::State state;
        state.invalid = !isValid();
        if (state.invalid)
            return state;
        state.invisible = !m_view->isVisible();
        state.offscreen = !m_view->viewport()->rect().intersects(box());
        state.disabled = m_control && !row().canPress(*m_control);
        state.focusable = !row().heading;
        state.focused = AccessibleRows::of(m_view)->focusChild() == this;
        state.selectable = !m_control && !row().heading;
        state.selected = !m_control && m_view->selectedKey() == m_key;
        return state;
    }

    QStringList actionNames() const override {
        return row().heading ? QStringList() : QStringList{pressAction(), setFocusAction()};
    }
    void doAction(const QString &action) override {
        if (!isValid() || !actionNames().contains(action))
            return;
        if (action == setFocusAction())
            m_view->focusOn(at(), m_control);
        else if (m_control)
            m_view->press(at(), *m_control);
        else
            m_view->selectKey(m_key);
    }
    QStringList keyBindingsForAction(const QString & /*action*/) const override { return {}; }

private:
    Row row() const { return m_view ? m_view->rows().rows().value(at()) : Row(); }
    QRect box() const { return m_control ? m_view->controlBox(at(), *m_control) : m_view->rowBox(at()); }

    /// All that the row shows besides its name, each cell with its column's title.
    QString description() const {
        const Row shown = row();
        QStringList lines{shown.cells.value(0).aside};
        for (qsizetype column = 1; column < shown.cells.size(); ++column) {
            const Cell &cell = shown.cells.at(column);
            if (const QString said = (cell.text + ' ' + cell.note).trimmed(); !said.isEmpty())
                lines.append((m_view->rows().columns().value(column).title + ' ' + said).trimmed());
        }
        lines.removeAll(QString());
        return (lines + shown.excerpt).join('\n');
    }

    QPointer<RowView> m_view;
    QString m_key;
    std::optional<int> m_control;
};

QAccessibleInterface *AccessibleRows::part(int at, std::optional<int> control) const {
    if (at < 0 || at >= childCount())
        return nullptr;
    const QString &key = view()->rows().rows().at(at).key;
    QAccessible::Id &id = m_parts[{key, control}];
    if (id == 0)
        id = QAccessible::registerAccessibleInterface(new AccessibleRowPart(view(), key, control));
    return QAccessible::accessibleInterface(id);
}

int AccessibleRows::indexOfChild(const QAccessibleInterface *child) const {
    const auto *row = dynamic_cast<const AccessibleRowPart *>(child);
    return row && row->isRowOf(view()) ? row->at() : -1;
}

void announce(QAccessibleInterface *subject, QAccessible::Event what) {
    if (!subject)
        return;
    QAccessibleEvent event(subject, what);
    QAccessible::updateAccessibility(&event);
}

AccessibleRows *listenedTo(RowView &view) {
    return QAccessible::isActive() ? AccessibleRows::of(&view) : nullptr;
}

} // namespace

void exposeRowViews() {
    QAccessible::installFactory([](const QString & /*className*/, QObject *object) -> QAccessibleInterface * {
        auto *view = qobject_cast<RowView *>(object);
        return view ? new AccessibleRows(view) : nullptr;
    });
}

void announceFocus(RowView &view) {
    if (const AccessibleRows *list = listenedTo(view))
        announce(list->focusChild(), QAccessible::Focus);
}

void announceChanges(RowView &view, const QList<Row> &before) {
    AccessibleRows *list = listenedTo(view);
    if (!list)
        return;
    const QList<Row> &rows = view.rows().rows();
    if (!std::ranges::equal(rows, before, {}, &Row::key, &Row::key)) {
        list->forgetRowsThatAreGone();
        QAccessibleEvent reordered(&view, QAccessible::ObjectReorder);
        QAccessible::updateAccessibility(&reordered);
        return;
    }
    for (int at = 0; at < rows.size(); ++at) {
        const Row &row = rows.at(at);
        if (spokenName(row) != spokenName(before.at(at)))
            announce(list->part(at), QAccessible::NameChanged);
        for (int button = 0; button < row.buttons.size(); ++button) {
            if (row.canPress(button) == before.at(at).canPress(button))
                continue;
            QAccessible::State changed;
            changed.disabled = true;
            QAccessibleStateChangeEvent event(list->part(at, button), changed);
            QAccessible::updateAccessibility(&event);
        }
    }
}

} // namespace lastcall::ui
