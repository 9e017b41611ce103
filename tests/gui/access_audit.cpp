#include "tests/gui/access_audit.h"

#include "tests/gui/desk.h"

#include <QAccessible>
#include <QApplication>
#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QSpinBox>
#include <QTabBar>
#include <QWindow>

namespace lastcall::test {
namespace {

/// What is left of 1920 by 1080 at 200 %, beside a panel and a title bar.
constexpr QSize smallScreen(960, 480);

/// The keyboard works such a part through the control that has it.
bool isPartOfAControl(const QWidget *widget) {
    const QWidget *parent = widget->parentWidget();
    return qobject_cast<const QHeaderView *>(widget) || qobject_cast<const QComboBox *>(parent) ||
           qobject_cast<const QAbstractSpinBox *>(parent) || qobject_cast<const QLineEdit *>(parent) ||
           qobject_cast<const QTabBar *>(parent);
}

bool isControl(const QWidget *widget) {
    if (isPartOfAControl(widget) || widget->focusProxy())
        return false;
    if (qobject_cast<const QAbstractScrollArea *>(widget) && !qobject_cast<const QScrollArea *>(widget))
        return true;
    return (widget->focusPolicy() & Qt::TabFocus) != 0 || qobject_cast<const QAbstractButton *>(widget) ||
           qobject_cast<const QLineEdit *>(widget) || qobject_cast<const QComboBox *>(widget) ||
           qobject_cast<const QAbstractSpinBox *>(widget) || qobject_cast<const QTabBar *>(widget);
}

QString describe(QWidget *widget) {
    return QString("%1 “%2”").arg(widget->metaObject()->className(), Desk::nameOf(widget));
}

/// In a group of radio buttons, Tab stops at one and the arrows reach the others.
bool arrowsReach(const QWidget *widget) {
    const auto *button = qobject_cast<const QAbstractButton *>(widget);
    return button && button->autoExclusive() && !button->isChecked();
}

bool isCutOff(const QWidget *widget) {
    for (const QWidget *outer = widget; !outer->isWindow();) {
        outer = outer->parentWidget();
        if (qobject_cast<const QScrollArea *>(outer->parentWidget()))
            return false;
        if (!outer->rect().contains(QRect(widget->mapTo(outer, QPoint()), widget->size())))
            return true;
    }
    return qobject_cast<const QAbstractButton *>(widget) && widget->width() < widget->minimumSizeHint().width();
}

/// Widgets, and the rows' own controls, that have the focus on the way round.
QSet<QAccessibleInterface *> tabRound(QWidget &window) {
    constexpr int mostPresses = 200;
    QSet<QAccessibleInterface *> reached;
    int repeats = 0;
    for (int press = 0; press < mostPresses && repeats < 10; ++press) {
        QWidget *focused = QApplication::focusWidget();
        QAccessibleInterface *control = QAccessible::queryAccessibleInterface(focused);
        const qsizetype before = reached.size();
        reached.insert(control);
        if (qobject_cast<ui::RowView *>(focused))
            reached.insert(control->focusChild());
        repeats = reached.size() == before ? repeats + 1 : 0;
        const bool takesTab = control && control->role() == QAccessible::Terminal;
        QTest::keyClick(window.windowHandle(), Qt::Key_Tab, takesTab ? Qt::ControlModifier : Qt::NoModifier);
    }
    return reached;
}

/// The controls that are in view, each with whether it is enabled.
QList<std::pair<QWidget *, bool>> controlsOf(QWidget &window) {
    QList<std::pair<QWidget *, bool>> controls;
    for (QWidget *widget : window.findChildren<QWidget *>())
        if (widget->isVisible() && widget->window() == &window && isControl(widget))
            controls.append({widget, widget->isEnabled()});
    return controls;
}

/// The app goes on while keys are pressed, and a round says nothing of a control that came in the middle of it.
QSet<QAccessibleInterface *> undisturbedTabRound(QWidget &window) {
    QSet<QAccessibleInterface *> reached;
    constexpr int mostRounds = 10;
    for (int round = 0; round < mostRounds; ++round) {
        const auto before = controlsOf(window);
        reached = tabRound(window);
        if (controlsOf(window) == before)
            break;
    }
    return reached;
}

QStringList faultsOfRows(ui::RowView &view, const QSet<QAccessibleInterface *> &reached) {
    QStringList faults;
    const QAccessibleInterface *list = QAccessible::queryAccessibleInterface(&view);
    for (int at = 0; at < list->childCount(); ++at) {
        const QAccessibleInterface *item = list->child(at);
        if (item->text(QAccessible::Name).isEmpty())
            faults.append(describe(&view) + " has a row with no name");
        for (int index = 0; index < item->childCount(); ++index) {
            QAccessibleInterface *control = item->child(index);
            if (control->text(QAccessible::Name).isEmpty())
                faults.append(item->text(QAccessible::Name) + " has a control with no name");
            if (at == view.currentIndex().row() && !control->state().disabled && !reached.contains(control))
                faults.append(control->text(QAccessible::Name) + " is out of the keyboard's reach");
        }
    }
    return faults;
}

} // namespace

QStringList accessFaults(QWidget &window) {
    window.activateWindow();
    if (!QTest::qWaitFor([&] { return QApplication::activeWindow() == &window; }, 30'000))
        return {"the window does not get the keyboard"};
    QStringList faults;
    if (Desk::nameOf(&window).isEmpty())
        faults.append(describe(&window) + " has no name");
    window.resize(window.size().boundedTo(smallScreen));
    QCoreApplication::processEvents();
    if (const QSize least = window.minimumSize(); least.boundedTo(smallScreen) != least)
        faults.append(QString("%1 needs %2 by %3").arg(describe(&window)).arg(least.width()).arg(least.height()));

    const QSet<QAccessibleInterface *> reached = undisturbedTabRound(window);
    for (const auto &[widget, enabled] : controlsOf(window)) {
        if (Desk::nameOf(widget).trimmed().isEmpty() ||
            (qobject_cast<QComboBox *>(widget) && widget->accessibleName().isEmpty()))
            faults.append(describe(widget) + " has no name");
        if (enabled && !arrowsReach(widget) && !reached.contains(QAccessible::queryAccessibleInterface(widget)))
            faults.append(describe(widget) + " is out of the keyboard's reach");
        if (isCutOff(widget))
            faults.append(describe(widget) + " is cut off");
        if (auto *rows = qobject_cast<ui::RowView *>(widget))
            faults += faultsOfRows(*rows, reached);
    }
    return faults;
}

} // namespace lastcall::test
