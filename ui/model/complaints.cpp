#include "ui/model/complaints.h"

namespace lastcall::ui {

QStringList Complaints::messages() const {
    QStringList texts;
    for (const Entry &entry : m_entries)
        texts.append(entry.message);
    return texts;
}

void Complaints::add(Topic topic, const QString &message, const QString &subject) {
    m_entries.removeIf([&](const Entry &entry) { return entry.message == message; });
    m_entries.append({topic, subject, message});
    emit added(message);
    emit changed();
}

void Complaints::retract(Topic topic, const QString &subject) {
    if (m_entries.removeIf([&](const Entry &entry) { return entry.topic == topic && entry.subject == subject; }) > 0)
        emit changed();
}

void Complaints::dismissAll() {
    m_entries.clear();
    emit changed();
}

} // namespace lastcall::ui
