#include "ui/services/last_lines.h"

#include "core/store/redrawn_lines.h"
#include "ui/model/background.h"

namespace lastcall::ui {
namespace {

/// If it was not even launched, its log is about an earlier run.
bool logTellsOfTrouble(const control::ServiceStatus &service) {
    return isInTrouble(service) && service.state != control::ServiceState::Blocked &&
           service.reason.kind != control::Reason::Kind::PortTaken &&
           service.ending.kind != control::Ending::Kind::NotLaunched;
}

QStringList readLastLines(const store::StackPaths &paths, const QString &service) {
    constexpr qsizetype mostShown = 4;
    constexpr int mostRead = 20;
    QStringList lines;
    bool continued = false;
    for (const store::LogLine &line : store::withRedrawsJoined(store::LogReader(paths, {service}).tail(mostRead))) {
        const QString text = store::plainText(line.text).left(300).replace('\t', "  ");
        if (!std::exchange(continued, line.partial) && !text.trimmed().isEmpty())
            lines.append(text);
    }
    return lines.last(std::min(mostShown, lines.size()));
}

} // namespace

LastLines::LastLines(const OpenStack &stack, QObject *parent) : QObject(parent), m_stack(stack) {
    const control::StackClient *client = &stack.client();
    connect(client, &control::StackClient::serviceChanged, this,
            [this, client](int index) { m_upToDate.remove(client->snapshot().services.at(index).name); });
    connect(client, &control::StackClient::snapshotChanged, this, [this] { m_upToDate.clear(); });
}

void LastLines::update() {
    QHash<QString, QStringList> kept;
    QStringList due;
    for (const control::ServiceStatus &service : m_stack.snapshot().services) {
        if (!logTellsOfTrouble(service))
            continue;
        kept.insert(service.name, of(service.name));
        if (!m_upToDate.contains(service.name))
            due.append(service.name);
    }
    m_lines = kept;
    if (due.isEmpty() || std::exchange(m_reading, true))
        return;
    m_upToDate.unite({due.begin(), due.end()});
    inBackground(
        this,
        [paths = m_stack.paths(), due] {
            QHash<QString, QStringList> read;
            for (const QString &service : due)
                read.insert(service, readLastLines(paths, service));
            return read;
        },
        [this](const QHash<QString, QStringList> &read) {
            m_reading = false;
            m_lines.insert(read);
            emit changed();
        });
}

} // namespace lastcall::ui
