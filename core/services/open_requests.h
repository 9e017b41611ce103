#pragma once

#include "core/services/actions.h"

#include <QSet>

#include <list>

namespace lastcall::services {

/// The requests that have not been answered yet. Each gets one reply, which says what became of its services.
class OpenRequests {
public:
    struct Request {
        RequestId id = 0;
        bool up = true; ///< It wants its services ready; else it wants them gone.
        QStringList services;
        /// For a reload: what it changes. It is answered only once the new configuration is in force.
        std::optional<QList<control::ServiceFate>> reloaded;
        QString remark; ///< For a good reply.
    };

    /// How a service stands against what a request wants of it.
    struct Standing {
        bool settled = false; ///< It has got there, or waiting longer is of no use.
        QString problem;      ///< Why it is not there; empty if it is.
        QString remark;       ///< What the user should know of how it got there.
    };
    using Judge = std::function<Standing(const QString &service, bool up)>;

    void open(Request request);
    /// A newer request has a wish for this service, which overrules those that want the opposite.
    void noteWish(const QString &service, bool up);

    void answerSettled(const Judge &judge, bool configurationInForce, Actions &actions);
    void refuseAll(const control::Reply &reply, Actions &actions);

private:
    struct Entry {
        Request request;
        QSet<QString> valid;   ///< Its services, less those about which it was overruled.
        QSet<QString> awaited; ///< Those of them that have not settled yet.
    };

    static control::Reply replyTo(const Entry &entry, const Judge &judge);

    std::list<Entry> m_entries;
};

} // namespace lastcall::services
