#pragma once

#include "ui/style/appearance.h"

#include <QObject>
#include <QStringList>
#include <QThreadPool>

namespace lastcall::ui {

/// What the app remembers between runs, in a JSON file. Changes are written in the background, in order.
class Preferences : public QObject {
    Q_OBJECT

public:
    struct Values {
        QStringList stacks;    ///< The stack files, in the order in which they were opened.
        QStringList autostart; ///< Those among them that start with Lastcall.
        Appearance appearance = Appearance::System;
        QByteArray geometry;  ///< Of the window.
        bool english = false; ///< In place of a translation.

        bool operator==(const Values &) const = default;
    };

    /// A file that cannot be understood is set aside under another name, and setAside() says so.
    explicit Preferences(QString file);

    /// For the time before the app is set up. It leaves a damaged file as it is.
    static bool wantsEnglish(const QString &file);

    const Values &values() const { return m_values; }
    void change(const std::function<void(Values &)> &edit);

signals:
    void setAside(const QString &message);
    void saveFailed(const QString &message);
    void saved();

private:
    void load();

    QString m_file;
    Values m_values;
    QThreadPool m_writer;
};

} // namespace lastcall::ui
