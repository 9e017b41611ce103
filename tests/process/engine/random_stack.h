#pragma once

#include "core/store/report.h"

#include <QRandomGenerator>

namespace lastcall::test {

/// A stack of random services and hooks in a random order, and the judge of its shutdown.
class RandomStack {
public:
    explicit RandomStack(QRandomGenerator &random);

    /// For ScratchStack::setFile().
    const QString &yaml() const { return m_yaml; }
    /// The same, but with another value in this service's variables.
    QString yamlWithChanged(const QString &service, int version) const;
    const QStringList &services() const { return m_services; }
    qsizetype hookCount() const { return m_hooks.size(); }
    qsizetype edgeCount() const { return m_edges.size(); }

    /// The first promise that the workers' events or the report show to be broken; empty if none is.
    /// `disturbed` says that services were stopped and restarted before the shutdown.
    QString brokenPromise(const QStringList &events, const store::Report &report, bool disturbed) const;

private:
    QString m_yaml;
    QStringList m_services;
    QStringList m_hooks;
    QStringList m_stubborn;
    QList<std::pair<QString, QString>> m_edges; ///< The first ends before the second begins; stages included.
};

} // namespace lastcall::test
