#pragma once

#include "core/store/stack_paths.h"
#include "ui/style/panels.h"

class QComboBox;
class QLineEdit;

namespace lastcall::ui {

class LogView;

/// Something whose log can be chosen: a service, a hook or a group.
struct LogSource {
    QString name;
    QStringList logs;

    bool operator==(const LogSource &) const = default;
};

/// A log with its controls: the choice of service or hook, search, copy, save and follow.
class LogPane : public QWidget {
    Q_OBJECT

public:
    explicit LogPane(const store::StackPaths &paths);

    void setSources(const QList<LogSource> &sources);
    /// Shows the log of this source, or all logs if the name is empty.
    void showSource(const QString &name);

signals:
    void sourceChosen(const QString &name);

private:
    void showChosen();
    void chooseFile();
    void saveTo(const QString &path);
    void report(const QString &text, Tone tone);

    QList<LogSource> m_sources;
    LogView *m_view;
    QComboBox *m_source;
    QLineEdit *m_search;
    Label *m_status = new Label({}, Tone::Muted, 0.92);
    QWidget *m_footer;
};

} // namespace lastcall::ui
