#include "ui/model/pending_changes.h"

#include "ui/model/stack_file.h"

namespace lastcall::ui {

PendingChanges::PendingChanges(control::StackClient &client, StackFile &file) : m_client(client), m_file(file) {
    connect(&client, &control::StackClient::connected, this, &PendingChanges::noteApplied);
    connect(&file, &StackFile::changed, this, &PendingChanges::fileWasRead);
}

config::StackChanges PendingChanges::changes() const {
    const control::Snapshot &snapshot = m_client.snapshot();
    if (!m_client.isConnected() || snapshot.shutdown)
        return {};
    if (snapshot.pending)
        return snapshot.pending->changes;
    const std::optional<config::Stack> &onDisk = m_file.loaded().stack;
    return m_applied && onDisk ? config::changesBetween(*m_applied, *onDisk) : config::StackChanges();
}

void PendingChanges::noteApplied() {
    m_applied.reset();
    m_file.read();
}

void PendingChanges::fileWasRead() {
    if (!m_client.isConnected() || m_client.snapshot().shutdown)
        return;
    if (m_client.snapshot().pending)
        m_client.checkFile();
    else if (!m_applied)
        m_applied = m_file.loaded().stack;
}

} // namespace lastcall::ui
