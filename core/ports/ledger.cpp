#include "core/ports/ledger.h"

#include "core/ports/claim.h"
#include "core/store/replace_file.h"

#include <QFile>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <thread>

namespace lastcall::ports {
namespace {

constexpr int ledgerVersion = 1;

using Entries = QMap<QString, config::PortNumbers>; // By the stack's file.

QString ledgerPath() {
    return store::stateRoot() + "/ports.json";
}

/// Held from reading the ledger to writing it. A holder that is stuck does not hold the others up for long.
os::File lockLedger() {
    constexpr int attempts = 1000;
    if (store::makePrivateFolder(store::stateRoot()))
        return {};
    os::File lock((store::stateRoot() + "/ports.lock").toStdString(), os::File::Mode::Create);
    for (int attempt = 0; lock && attempt < attempts && lock.tryLock() == os::File::Lock::Busy; ++attempt)
        std::this_thread::sleep_for(std::chrono::milliseconds(3));
    return lock;
}

/// What cannot be read counts as absent.
Entries readLedger() {
    const os::File file(ledgerPath().toStdString(), os::File::Mode::Read);
    const std::string bytes =
        file ? file.readAt(0, static_cast<std::size_t>(std::max<std::int64_t>(file.size(), 0))) : std::string();
    const QJsonObject stacks = QJsonDocument::fromJson(QByteArray::fromStdString(bytes))["stacks"].toObject();
    Entries entries;
    for (auto stack = stacks.begin(); stack != stacks.end(); ++stack) {
        const QJsonObject ports = stack.value().toObject();
        for (auto port = ports.begin(); port != ports.end(); ++port)
            if (const int number = port.value().toInt(); number > 0 && number <= 65535)
                entries[stack.key()].insert(port.key(), number);
    }
    return entries;
}

/// Stacks whose file has gone give their numbers back, once they have stopped.
void writeLedger(const Entries &entries, const QString &own) {
    const QStringList running = store::announcedStacks();
    QJsonObject stacks;
    for (auto stack = entries.begin(); stack != entries.end(); ++stack) {
        QJsonObject ports;
        for (auto port = stack->begin(); port != stack->end(); ++port)
            ports.insert(port.key(), port.value());
        if (stack.key() == own || running.contains(stack.key()) || QFile::exists(stack.key()))
            stacks.insert(stack.key(), ports);
    }
    store::replaceFile(ledgerPath(),
                       QJsonDocument(QJsonObject{{"version", ledgerVersion}, {"stacks", stacks}}).toJson());
}

bool isFree(int number) {
    return os::listListeners(number).empty() && !Claim::ownerOf({number});
}

} // namespace

config::PortNumbers choosePorts(const store::StackPaths &stack, config::PortRequest request, LedgerUse use,
                                const config::PortNumbers &inUse) {
    request.file = stack.file();
    const auto isSettled = [&](const QString &name) {
        return inUse.contains(name) && !request.fixed.contains(inUse[name]);
    };
    if (use != LedgerUse::Renew && std::ranges::all_of(std::as_const(request.names), isSettled))
        return config::choosePorts(request, inUse);

    const os::File lock = use == LedgerUse::Read ? os::File() : lockLedger();
    Entries entries = readLedger();
    QSet<int> recorded(inUse.begin(), inUse.end());
    for (const config::PortNumbers &numbers : std::as_const(entries))
        recorded.unite({numbers.begin(), numbers.end()});
    const config::PortNumbers before = entries.value(stack.file());
    config::PortNumbers kept = before;
    if (use == LedgerUse::Renew)
        for (const QString &name : std::as_const(request.names))
            if (kept.contains(name) && !inUse.contains(name) && !isFree(kept[name]))
                kept.remove(name);
    kept.insert(inUse);

    const config::PortNumbers chosen =
        config::choosePorts(request, kept, [&](int number) { return !recorded.contains(number) && isFree(number); });
    config::PortNumbers &after = entries[stack.file()] = use == LedgerUse::Renew ? inUse : kept;
    after.insert(chosen);
    if (lock && after != before)
        writeLedger(entries, stack.file());
    return chosen;
}

} // namespace lastcall::ports
