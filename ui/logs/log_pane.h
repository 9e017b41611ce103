#pragma once

#include "core/store/stack_paths.h"
#include "ui/style/panels.h"

class QComboBox;
class QLineEdit;

namespace lastcall::ui {

class LogView;

/// A log with its controls: the choice of service or hook, search, copy and follow.
class LogPane : public QWidget {
    Q_OBJECT

public:
    explicit LogPane(const store::StackPaths &paths);

    /// The services and hooks to choose from.
    void setSources(const QStringList &names);
    /// Shows the log of this service or hook, or all logs if the name is empty.
    void showSource(const QString &name);

signals:
    void sourceChosen(const QString &name);

private:
    void showFound(bool found);

    QStringList m_names;
    LogView *m_view;
    QComboBox *m_source;
    QLineEdit *m_search;
    Label *m_noMatch = new Label(tr("No match"), Tone::Bad);
};

} // namespace lastcall::ui
