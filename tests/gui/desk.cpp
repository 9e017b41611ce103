#include "tests/gui/desk.h"

#include <QAbstractItemModelTester>
#include <QAccessible>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTabBar>

namespace lastcall::test {

Desk::Desk(const QString &yaml, const QString &shell) : ScratchStack(yaml), m_shell(shell) {
    shareHomeWithThisProcess();
    for (const char *bus : {"DBUS_SYSTEM_BUS_ADDRESS", "DBUS_SESSION_BUS_ADDRESS"})
        qputenv(bus, environment().value(bus).toLocal8Bit());
    qputenv("LASTCALL_ENGINE", productProgram("lastcall").toLocal8Bit());
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    relaunch();
    if (!yaml.isEmpty())
        m_app->workspace().open(file());
}

void Desk::relaunch() {
    m_app.reset();
    m_app = std::make_unique<ui::TrayApp>(m_shell, false);
    if (!QTest::qWaitForWindowExposed(&window(), 30'000))
        qWarning("the window did not appear");
}

void Desk::relaunch(const QString &shell) {
    m_shell = shell;
    relaunch();
}

QWidget &Desk::front() {
    QWidget *top = &window();
    for (QDialog *dialog : window().findChildren<QDialog *>())
        top = dialog->isVisible() ? dialog : top;
    return *top;
}

bool Desk::seesDialog() {
    return eventually([this] { return &front() != &window(); });
}

bool Desk::seesNoDialog() {
    return eventually([this] { return &front() == &window(); });
}

QString Desk::nameOf(QWidget *widget) {
    // For a combo box, Qt gives the value in place of the name on some platforms.
    return widget->accessibleName().isEmpty() ? QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name)
                                              : widget->accessibleName();
}

bool Desk::click(const QString &button) {
    QAbstractButton *found = nullptr;
    if (!eventually([&] { return (found = find<QAbstractButton>(button)) && found->isEnabled(); }))
        return false;
    QTest::mouseClick(found, Qt::LeftButton, {}, QPoint(8, found->height() / 2));
    return true;
}

bool Desk::showTab(const QString &title) {
    return eventually([&] {
        for (QTabBar *tabs : front().findChildren<QTabBar *>()) {
            for (int at = 0; at < tabs->count(); ++at) {
                if (tabs->tabText(at) == title) {
                    QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(at).center());
                    return tabs->currentIndex() == at;
                }
            }
        }
        return false;
    });
}

ui::RowView *Desk::table(const QString &name) {
    auto *view = find<ui::RowView>(name);
    if (view && !view->findChild<QAbstractItemModelTester *>())
        new QAbstractItemModelTester(view->model(), view);
    return view;
}

QStringList Desk::keys(const QString &name) {
    QStringList found;
    if (const ui::RowView *view = table(name))
        for (const ui::Row &row : view->rows().rows())
            found.append(row.heading ? row.cells.first().text : row.key);
    return found;
}

bool Desk::select(const QString &table, const QString &key) {
    if (!eventually([&] { return keys(table).contains(key); }))
        return false;
    ui::RowView *view = this->table(table);
    const QModelIndex index = view->rows().index(view->rows().rowOf(key), 0);
    view->scrollTo(index);
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, view->visualRect(index).center());
    return view->selectedKey() == key;
}

bool Desk::type(const QString &input, const QString &text) {
    QWidget *found = nullptr;
    if (!eventually([&] { return (found = find<QLineEdit>(input)) || (found = find<QPlainTextEdit>(input)); }))
        return false;
    QTest::keyClick(found, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(found, Qt::Key_Backspace);
    QTest::keyClicks(found, text);
    return true;
}

QString Desk::labels() {
    QString text;
    for (const QLabel *label : front().findChildren<QLabel *>())
        if (label->isVisible())
            text += label->text() + '\n';
    return text;
}

bool Desk::reads(const QString &text) {
    const bool found = eventually([&] { return labels().contains(text); });
    if (!found)
        qWarning("the window reads:\n%s", qPrintable(labels()));
    return found;
}

bool Desk::rowReads(const QString &table, const QString &key, const QString &text) {
    QString read;
    const bool found = eventually([&] {
        read.clear();
        if (const ui::RowView *view = this->table(table))
            for (const ui::Cell &cell : view->rows().rows().value(view->rows().rowOf(key)).cells)
                read += cell.text + '|' + cell.note + '|';
        return read.contains(text);
    });
    if (!found)
        qWarning("the row reads: %s", qPrintable(read));
    return found;
}

bool Desk::startAll(const QStringList &workers) {
    const bool up =
        click("Start all") && std::ranges::all_of(workers, [this](const QString &name) { return sees(name + " up"); });
    if (!up)
        qWarning("the window reads:\n%s\n%s", qPrintable(labels()), qPrintable(log()));
    return up;
}

QString Desk::log() {
    const auto *view = find<QPlainTextEdit>("Log");
    return view ? view->toPlainText() : QString();
}

QAction *menuEntry(QMenu &menu, const QStringList &path) {
    for (QAction *action : menu.actions())
        if (action->text().startsWith(path.first()))
            return path.size() == 1 ? action : menuEntry(*action->menu(), path.mid(1));
    return nullptr;
}

} // namespace lastcall::test
