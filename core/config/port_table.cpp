#include "core/config/port_table.h"

#include "core/config/fields.h"

#include <algorithm>

namespace lastcall::config {
namespace {

/// No reference is longer: a name has at most 100 bytes, and so has that of a port.
constexpr qsizetype longestPortName = 100;
constexpr qsizetype longestReference = 210;

bool isPortName(QStringView name) {
    return !name.isEmpty() && name.size() <= longestPortName && !name.front().isDigit() &&
           std::ranges::all_of(name, isVariableLetter);
}

struct PortReference {
    QString service;
    QString name;
};

PortReference splitReference(const QString &text) {
    const qsizetype dot = text.lastIndexOf(u'.');
    return dot > 0 && isPortName(text.mid(dot + 1)) ? PortReference{text.left(dot), text.mid(dot + 1)}
                                                    : PortReference{};
}

/// Follows a POSIX shell's quotes along a line, from left to right.
class ShellQuoting {
public:
    explicit ShellQuoting(QStringView line) : m_line(line) {}

    /// Whether a dollar sign there is neither escaped nor in single quotes. `position` must not go back.
    bool expandsAt(qsizetype position) {
        for (; m_at < position; ++m_at) {
            const QChar letter = m_line[m_at];
            if (letter == u'\\' && m_quote != u'\'')
                ++m_at;
            else if (letter == m_quote)
                m_quote = {};
            else if (m_quote.isNull() && (letter == u'\'' || letter == u'"'))
                m_quote = letter;
        }
        return m_at == position && m_quote != u'\'';
    }

private:
    QStringView m_line;
    qsizetype m_at = 0;
    QChar m_quote;
};

} // namespace

void PortTable::read(const Node *section, const Fields &fields, const Service &service) {
    QList<Port> &ports = m_ports[service.name];
    if (service.name != service.declared && service.replica == 1)
        m_firstReplica.insert(service.declared, service.name);
    if (!section)
        return;
    if (!section->isMap()) {
        fields.findings().error(section->place, "'ports' must be a map from a variable's name to a number or auto; "
                                                "write ports: {PORT: 3000}");
        return;
    }
    for (const Node &entry : section->children) {
        if (const auto port = readPort(fields, entry, service.name)) {
            ports.append(*port);
            m_names.insert(port->name);
        }
    }
}

std::optional<Port> PortTable::readPort(const Fields &fields, const Node &entry, const QString &service) {
    if (!isPortName(entry.key)) {
        fields.findings().error(entry.place, inQuotes(entry.key) +
                                                 " cannot name a port; write the name of a variable, such as PORT");
        return std::nullopt;
    }
    const Owner owner{service + u'.' + entry.key, entry.place};
    const auto written = fields.text(entry);
    if (written && written->compare(u"auto", Qt::CaseInsensitive) == 0) {
        m_automatic.append(owner);
        return Port{entry.key, firstAutomaticPort, true};
    }
    const int number = written ? written->toUShort() : 0;
    if (number == 0) {
        if (written)
            fields.refuse(entry, *written, "a port from 1 to 65535, or auto");
        // What uses the port is not reported as well.
        return Port{entry.key, firstAutomaticPort};
    }
    if (const auto first = m_fixed.constFind(number); first != m_fixed.constEnd())
        fields.findings().error(entry.place,
                                QString("port %1 is declared twice: as %2 on %3, and as %4; change one, or write auto")
                                    .arg(QString::number(number), first->name,
                                         fields.findings().lineOf(first->place, entry.place), owner.name));
    else
        m_fixed.insert(number, owner);
    return Port{entry.key, number};
}

void PortTable::choose(const QString &file, const PortChooser &chooser, Findings &findings) {
    m_complete = true;
    if (m_automatic.isEmpty() || findings.hasErrors())
        return;
    PortRequest request{file, {}, {m_fixed.keyBegin(), m_fixed.keyEnd()}};
    for (const Owner &owner : std::as_const(m_automatic))
        request.names.append(owner.name);
    const PortNumbers numbers = chooser ? chooser(request) : choosePorts(request);
    for (const Owner &owner : std::as_const(m_automatic))
        if (!numbers.contains(owner.name))
            findings.abandon(owner.place, QString("no port from %1 to %2 is left for ")
                                                  .arg(firstAutomaticPort)
                                                  .arg(firstAutomaticPort + automaticPortCount - 1) +
                                              owner.name);
    for (auto service = m_ports.begin(); service != m_ports.end(); ++service)
        for (Port &port : *service)
            port.number = numbers.value(service.key() + u'.' + port.name, port.number);
}

bool PortTable::hasPorts(const QString &service) const {
    return !of(m_firstReplica.value(service, service)).isEmpty();
}

bool PortTable::isReference(const QString &text) const {
    const auto [service, name] = splitReference(text);
    if (service.isEmpty())
        return false;
    if (m_ports.contains(service) || m_firstReplica.contains(service))
        return true;
    const auto afterVariable = std::ranges::find_if_not(text, isVariableLetter);
    return *afterVariable == u'.' || (*afterVariable == u'-' && m_names.contains(name));
}

QString PortTable::resolve(const QString &reference, Place place, Findings &findings) const {
    if (!m_complete)
        return {};
    const auto [service, name] = splitReference(reference);
    QStringList names;
    for (const Port &port : of(service)) {
        if (port.name == name)
            return QString::number(port.number);
        names.append(port.name);
    }
    const QString start = "cannot read ${" + reference + "}: ";
    if (m_firstReplica.contains(service)) {
        findings.error(place, start + inQuotes(service) + " has replicas; name one, as in ${" +
                                  m_firstReplica[service] + u'.' + name + '}');
    } else if (m_ports.contains(service)) {
        findings.error(place, start + inQuotes(service) + " has no port " + inQuotes(name) +
                                  suggestion(name, names, "; give it ports: {" + name + ": auto}"));
    } else {
        QStringList services = m_ports.keys();
        services.sort();
        findings.error(place, start + "there is no service " + inQuotes(service) + suggestion(service, services, {}));
    }
    return {};
}

QString PortTable::resolveInShell(const QString &line, Place place, Findings &findings) const {
    QString result;
    ShellQuoting quoting(line);
    qsizetype done = 0;
    for (qsizetype open = line.indexOf(u"${"); open >= 0; open = line.indexOf(u"${", open + 2)) {
        const QString reference = bracedAt(line, open + 2);
        const auto [service, name] = splitReference(reference);
        // A shell could only fail on a misspelt reference. One that it leaves alone may be meant for another language.
        const bool misspelt = (m_names.contains(name) || name.contains(u"PORT")) && isReference(reference) &&
                              !service.endsWith(u".env") && quoting.expandsAt(open);
        if (open < done || (!hasPorts(service) && !misspelt))
            continue;
        result += line.mid(done, open - done) + resolve(reference, place, findings);
        done = open + reference.size() + 3;
    }
    return result + line.mid(done);
}

QString PortTable::bracedAt(QStringView text, qsizetype start) {
    const QStringView rest = text.mid(start, longestReference);
    return rest.first(std::max<qsizetype>(rest.indexOf(u'}'), 0)).toString();
}

} // namespace lastcall::config
