#pragma once

#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "ui/rows/row_view.h"
#include "ui/shell/tray_app.h"
#include "ui/window/main_window.h"

#include <QDialog>
#include <QTest>

namespace lastcall::test {

/// The app inside the test's process, in a scratch home, with real engines. It is driven as a user would drive it:
/// by what is visible, and by the names that a screen reader gives.
class Desk : public ScratchStack {
public:
    /// With a `yaml`, the stack is opened, and not started.
    explicit Desk(const QString &yaml = {}, const QString &shell = {});

    /// Ends the app, if there is one, and launches it anew.
    void relaunch();
    void relaunch(const QString &shell);
    ui::TrayApp &app() { return *m_app; }
    ui::MainWindow &window() { return m_app->window(); }
    ui::OpenStack &stack() { return *m_app->workspace().stacks().first(); }

    /// Gives the window the keyboard.
    [[nodiscard]] bool activate();

    /// The open dialog, else the window: where the functions below look.
    QWidget &front();
    [[nodiscard]] bool seesDialog();
    [[nodiscard]] bool seesNoDialog();

    template <typename Widget>
    Widget *find(const QString &name) {
        for (Widget *widget : front().findChildren<Widget *>())
            if (widget->isVisible() && nameOf(widget) == name)
                return widget;
        return nullptr;
    }
    static QString nameOf(QWidget *widget);

    /// Each waits for its target to be there, and says whether it was.
    /// The button may be one in a row of the services: "Stop web", or "Stop" for the selected row's.
    [[nodiscard]] bool click(const QString &button);
    [[nodiscard]] bool showTab(const QString &title);
    [[nodiscard]] bool select(const QString &table, const QString &key);
    /// Drops files or folders on the window.
    [[nodiscard]] bool drop(const QStringList &paths);
    /// Replaces what an input holds.
    [[nodiscard]] bool type(const QString &input, const QString &text);
    [[nodiscard]] bool reads(const QString &text);
    /// Waits until a row's text, all that it shows and its tooltip, holds `text`.
    [[nodiscard]] bool rowReads(const QString &table, const QString &key, const QString &text);
    /// Clicks "Start all" and waits for these workers.
    [[nodiscard]] bool startAll(const QStringList &workers);

    /// A table in view. From now on its model is under QAbstractItemModelTester.
    ui::RowView *table(const QString &name);
    /// Of a table's rows, headings by their text.
    QStringList keys(const QString &name);
    QString labels();
    QString log();

private:
    /// Where an enabled button of a row is, in the viewport of the services.
    std::optional<QPoint> placeOfRowButton(const QString &button);

    QString m_shell;
    std::unique_ptr<ui::TrayApp> m_app;
};

/// The entry of a menu, or of a menu within it, whose text begins with each of `path` in turn.
QAction *menuEntry(QMenu &menu, const QStringList &path);
/// Waits until that entry is enabled, and triggers it.
[[nodiscard]] bool chooseEntry(QMenu &menu, const QStringList &path);

} // namespace lastcall::test
