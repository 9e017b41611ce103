#include "core/services/open_requests.h"

namespace lastcall::services {
namespace {

using Fate = control::ServiceFate::Kind;

QString reloadSummary(const QList<control::ServiceFate> &fates) {
    QStringList parts;
    for (const auto &[kind, verb] : {std::pair(Fate::Restarted, "restarted "), std::pair(Fate::Added, "added "),
                                     std::pair(Fate::Removed, "removed ")}) {
        QStringList names;
        for (const control::ServiceFate &fate : fates)
            if (fate.kind == kind)
                names.append(fate.service);
        if (!names.isEmpty())
            parts.append(verb + names.join(", "));
    }
    return parts.isEmpty() ? "no service needed a restart" : parts.join("; ");
}

} // namespace

void OpenRequests::open(Request request) {
    const QSet<QString> services(request.services.cbegin(), request.services.cend());
    m_entries.push_back({std::move(request), services, services});
}

void OpenRequests::noteWish(const QString &service, bool up) {
    for (Entry &entry : m_entries) {
        if (entry.request.up != up) {
            entry.valid.remove(service);
            entry.awaited.remove(service);
        } else if (entry.valid.contains(service)) {
            // It may have settled before, and be on its way again.
            entry.awaited.insert(service);
        }
    }
}

void OpenRequests::answerSettled(const Judge &judge, bool configurationInForce, Actions &actions) {
    m_entries.remove_if([&](Entry &entry) {
        // A service that has settled once is not waited for again, or two that crash in turn would hold the reply.
        entry.awaited.removeIf([&](const QString &service) { return judge(service, entry.request.up).settled; });
        if (!entry.awaited.isEmpty() || (entry.request.reloaded && !configurationInForce))
            return false;
        actions.push_back({.kind = Action::Kind::Answer, .request = entry.request.id, .reply = replyTo(entry, judge)});
        return true;
    });
}

void OpenRequests::refuseAll(const control::Reply &reply, Actions &actions) {
    for (const Entry &entry : std::exchange(m_entries, {}))
        actions.push_back({.kind = Action::Kind::Answer, .request = entry.request.id, .reply = reply});
}

control::Reply OpenRequests::replyTo(const Entry &entry, const Judge &judge) {
    const Request &request = entry.request;
    control::Reply reply;
    QStringList problems;
    QStringList remarks;
    if (!request.remark.isEmpty())
        remarks.append(request.remark);
    for (const QString &service : request.services) {
        if (!entry.valid.contains(service)) {
            reply.fates.append({service, Fate::Overruled});
            problems.append(service + (request.up ? " was stopped meanwhile" : " was started again meanwhile"));
        } else if (const Standing standing = judge(service, request.up); !standing.problem.isEmpty()) {
            reply.fates.append({service, Fate::Failed});
            problems.append(service + ": " + standing.problem);
        } else if (!standing.remark.isEmpty()) {
            remarks.append(service + ' ' + standing.remark);
        }
    }
    if (!problems.isEmpty()) {
        reply.code = control::Reply::Code::Failed;
        reply.message = problems.join('\n');
    } else if (request.reloaded) {
        reply.fates = *request.reloaded;
        reply.message = (remarks << reloadSummary(reply.fates)).join('\n');
    } else {
        reply.message = remarks.join('\n');
    }
    return reply;
}

} // namespace lastcall::services
