#pragma once

#include "ui/platform/menu_markup.h"

#include <QObject>

#include <memory>

class QMenu;

namespace lastcall::ui {

/// Finds out whether the desktop has a tray, and follows it as it comes and goes.
///
/// Qt 6.4 looks for a StatusNotifier tray once and keeps the answer, so nothing may use QSystemTrayIcon until this
/// class has found a tray.
class TrayHost : public QObject {
    Q_OBJECT

public:
    enum class Kind { None, Native, StatusNotifier };

    TrayHost();
    ~TrayHost() override;

    Kind kind() const;
    /// The rules by which this menu's labels are read. It must be the menu of a tray icon already.
    static MenuMarkup markupOf(QMenu &menu);

signals:
    /// Emitted from the event loop when kind() is first known, and then whenever it changes.
    void changed();

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

} // namespace lastcall::ui
