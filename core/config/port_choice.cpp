#include "core/config/port_choice.h"

#include <QCryptographicHash>
#include <QtEndian>

namespace lastcall::config {
namespace {

int firstChoice(const QString &file, const QString &name) {
    const QByteArray hash = QCryptographicHash::hash((file + u'\n' + name).toUtf8(), QCryptographicHash::Sha256);
    return static_cast<int>(qFromBigEndian<quint32>(hash.constData()) % automaticPortCount);
}

} // namespace

PortNumbers automaticPortsOf(const QList<Service> &services) {
    PortNumbers numbers;
    for (const Service &service : services)
        for (const Port &port : service.ports)
            if (port.automatic)
                numbers.insert(service.name + u'.' + port.name, port.number);
    return numbers;
}

PortNumbers choosePorts(const PortRequest &request, const PortNumbers &kept, const std::function<bool(int)> &usable) {
    PortNumbers numbers;
    QSet<int> spent = request.fixed;
    for (const QString &name : request.names) {
        if (const int number = kept.value(name); number != 0 && !spent.contains(number)) {
            numbers.insert(name, number);
            spent.insert(number);
        }
    }
    for (const QString &name : request.names) {
        const int start = numbers.contains(name) ? 0 : firstChoice(request.file, name);
        for (int step = 0; !numbers.contains(name); ++step) {
            if (step == automaticPortCount)
                return numbers;
            const int number = firstAutomaticPort + (start + step) % automaticPortCount;
            if (!spent.contains(number) && (!usable || usable(number)))
                numbers.insert(name, number);
            spent.insert(number);
        }
    }
    return numbers;
}

} // namespace lastcall::config
