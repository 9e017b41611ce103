#include "tests/gui/desk.h"

#include <QAbstractItemModelTester>
#include <QAccessible>
#include <QDropEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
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

bool Desk::activate() {
    window().activateWindow();
    return QTest::qWaitForWindowActive(&window(), 30'000);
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

std::optional<QPoint> Desk::placeOfRowButton(const QString &button) {
    ui::RowView *view = table("Services");
    for (int at = 0; view && at < view->rows().rowCount(); ++at) {
        const ui::Row row = view->rows().rows().at(at);
        for (int index = 0; index < row.buttons.size(); ++index) {
            const ui::RowButton &offered = row.buttons.at(index);
            if (offered.enabled &&
                (offered.name == button || (offered.label == button && row.key == view->selectedKey()))) {
                view->scrollTo(view->rows().index(at, 0));
                return view->controlBox(at, index).center();
            }
        }
    }
    return {};
}

bool Desk::click(const QString &button) {
    QAbstractButton *found = nullptr;
    std::optional<QPoint> inRow;
    if (!eventually([&] {
            found = find<QAbstractButton>(button);
            return found ? found->isEnabled() : (inRow = placeOfRowButton(button)).has_value();
        }))
        return false;
    if (found)
        QTest::mouseClick(found, Qt::LeftButton, {}, QPoint(8, found->height() / 2));
    else
        QTest::mouseClick(table("Services")->viewport(), Qt::LeftButton, {}, *inRow);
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

bool Desk::drop(const QStringList &paths) {
    QList<QUrl> urls;
    for (const QString &each : paths)
        urls.append(QUrl::fromLocalFile(each));
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent enter({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QCoreApplication::sendEvent(&window(), &enter);
    QDropEvent release({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    return enter.isAccepted() && QCoreApplication::sendEvent(&window(), &release);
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
        if (const ui::RowView *view = this->table(table)) {
            const ui::Row row = view->rows().rows().value(view->rows().rowOf(key));
            for (const ui::Cell &cell : row.cells)
                read += cell.text + '|' + cell.note + '|';
            const ui::Cell first = row.cells.value(0);
            read += (QStringList{first.aside} + row.excerpt + first.tip.split('\n')).join('|') + '|';
        }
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

bool chooseEntry(QMenu &menu, const QStringList &path) {
    const bool offered = eventually([&] { return menuEntry(menu, path) && menuEntry(menu, path)->isEnabled(); });
    if (offered)
        menuEntry(menu, path)->trigger();
    return offered;
}

} // namespace lastcall::test
