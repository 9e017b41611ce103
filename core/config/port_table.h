#pragma once

#include "core/config/node.h"
#include "core/config/port_choice.h"
#include "core/config/stack.h"

#include <QHash>

namespace lastcall::config {

class Fields;

/// The `ports` of all the services of a file. It is filled before anything else is read, since any value may name one.
class PortTable {
public:
    /// Notes a service, or one replica, and reads its `ports` if it has that `section`. Reports a bad name or number,
    /// and a number that is there already.
    void read(const Node *section, const Fields &fields, const Service &service);
    /// Gives the automatic ports their numbers, once all have been read.
    void choose(const QString &file, const PortChooser &chooser, Findings &findings);

    QList<Port> of(const QString &service) const { return m_ports.value(service); }

    /// The text from `start` to the next closing brace, if it is short enough for a reference.
    static QString bracedAt(QStringView text, qsizetype start);
    /// Whether what stands between the braces of a `${...}` is meant as SERVICE.NAME, though it may name no port.
    /// `${A-b.c}` is also a variable with a default.
    bool isReference(const QString &text) const;
    /// The number that SERVICE.NAME stands for. Reports an unknown service or port. Empty before choose().
    QString resolve(const QString &reference, Place place, Findings &findings) const;
    /// Resolves the references to services with ports in a line for the shell, and reports a misspelt one. All the
    /// rest is left to that shell.
    QString resolveInShell(const QString &line, Place place, Findings &findings) const;

private:
    struct Owner {
        QString name;
        Place place;
    };

    std::optional<Port> readPort(const Fields &fields, const Node &entry, const QString &service);
    bool hasPorts(const QString &service) const;

    QHash<QString, QList<Port>> m_ports;    ///< Of every service, by its name.
    QHash<QString, QString> m_firstReplica; ///< Of a replicated service, by its name in the file.
    QHash<int, Owner> m_fixed;
    QList<Owner> m_automatic;
    QSet<QString> m_names; ///< Of all ports.
    bool m_complete = false;
};

} // namespace lastcall::config
