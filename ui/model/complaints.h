#pragma once

#include <QObject>
#include <QStringList>

namespace lastcall::ui {

/// Errors that belong to no one stack's page. Each has a topic, by which it is taken back when it no longer holds.
class Complaints : public QObject {
    Q_OBJECT

public:
    enum class Topic {
        Action,       ///< What the user last asked for has failed. It holds until they ask for something else.
        Saving,       ///< Until the settings have been saved.
        LoginItem,    ///< Until the next attempt to change it.
        Shell,        ///< Until the shell has answered.
        WithoutShell, ///< Until the stack that is its subject has ended.
        Launch,       ///< What the app found when it began. It holds until it is dismissed.
    };

    QStringList messages() const;
    void add(Topic topic, const QString &message, const QString &subject = {});
    void retract(Topic topic, const QString &subject = {});
    void dismissAll();

signals:
    void added(const QString &message);
    void changed();

private:
    struct Entry {
        Topic topic;
        QString subject;
        QString message;
    };

    QList<Entry> m_entries;
};

} // namespace lastcall::ui
