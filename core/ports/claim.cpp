#include "core/ports/claim.h"

#include "core/control/protocol.h"
#include "core/os/process_table.h"
#include "core/store/stack_paths.h"

#include <QJsonDocument>

#include <thread>

// The file's first line names the owner and its engine, and is empty after the release. The file itself stays, since
// deleting it would let two engines lock two files of one name.

namespace lastcall::ports {
namespace {

QString claimFolder() {
    return store::runtimeRoot() + "/ports";
}

std::string claimPath(const LocalPort &port) {
    const QString address = port.address.isNull() ? QString() : '-' + port.address.toString();
    return (claimFolder() + '/' + QString::number(port.number) + address).toStdString();
}

std::optional<Owner> ownerIn(const os::File &file) {
    const std::string text = file ? file.readAt(0, 16384) : std::string();
    const QJsonObject json =
        QJsonDocument::fromJson(QByteArray::fromStdString(text.substr(0, text.find('\n')))).object();
    if (!os::isAlive({json["pid"].toInteger(), json["birth"].toString().toLongLong()}))
        return std::nullopt;
    return Owner{json["service"].toString(), json["stack"].toString(), json["file"].toString()};
}

} // namespace

std::variant<Claim, Owner> Claim::take(const LocalPort &port, const Owner &owner) {
    constexpr int attempts = 200;
    if (store::makePrivateFolder(claimFolder()))
        return Claim();
    os::File file(claimPath(port), os::File::Mode::Create);
    // Between its lock and its line, and between its empty line and its unlock, an owner has no name.
    for (int attempt = 0; file && attempt < attempts; ++attempt) {
        const os::File::Lock lock = file.tryLock();
        if (lock == os::File::Lock::Unsupported)
            break;
        if (lock == os::File::Lock::Taken) {
            const os::ProcessId engine = os::identify(os::ownPid());
            file.writeAt(0, control::encodeLine({{"pid", qint64{engine.pid}},
                                                 {"birth", QString::number(engine.birth)},
                                                 {"service", owner.service},
                                                 {"stack", owner.stack},
                                                 {"file", owner.file}})
                                .toStdString());
            Claim claim;
            claim.m_file = std::move(file);
            return claim;
        }
        if (const auto other = ownerIn(file))
            return *other;
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    return Claim();
}

std::optional<Owner> Claim::ownerOf(const LocalPort &port) {
    return ownerIn(os::File(claimPath(port), os::File::Mode::Read));
}

Claim::~Claim() {
    if (m_file)
        m_file.writeAt(0, "\n");
}

} // namespace lastcall::ports
