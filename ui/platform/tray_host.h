#pragma once

#include <QObject>

#include <memory>

namespace lastcall::ui {

/// Finds out whether the desktop has a tray, and follows it as it comes and goes.
///
/// Qt 6.4 remembers its first look for a StatusNotifier tray for good, so nothing may touch QSystemTrayIcon until
/// this has found one.
class TrayHost : public QObject {
    Q_OBJECT

public:
    enum class Kind { None, Native, StatusNotifier };

    TrayHost();
    ~TrayHost() override;

    Kind kind() const;

signals:
    /// Comes once, from the event loop, when the first look is over, and then with every change.
    void changed();

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

} // namespace lastcall::ui
