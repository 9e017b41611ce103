#include "core/config/stack_changes.h"

#include "core/config/service_names.h"

#include <QHash>

#include <algorithm>

namespace lastcall::config {
namespace {

QHash<QString, const Service *> servicesByName(const Stack &stack) {
    QHash<QString, const Service *> services;
    for (const Service &service : stack.services)
        services.insert(service.name, &service);
    return services;
}

/// All but the services, what follows from them, and the variables that they get.
Stack restOf(Stack stack) {
    stack.services.clear();
    stack.file.clear();
    stack.env.clear();
    if (stack.deadlineGrows)
        stack.shutdownTimeout = {};
    return stack;
}

/// Makes dependencies and orders name the replicas that there are now. One that named a single replica of several goes
/// on naming that one, if it is still there.
void relink(Stack &stack, const ServiceNames &before, const ServiceNames &inFile) {
    const ServiceNames now(stack.services);
    const auto meaning = [&](const QString &name, const QSet<QString> &fellows) {
        const ServiceNames &origin = before.resolve(name) == QStringList{name} ? before : inFile;
        const QString declared = origin.declaredName(name);
        const QStringList replicas = origin.resolve(declared);
        const bool all = std::ranges::all_of(replicas, [&](const QString &one) { return fellows.contains(one); });
        return now.expand({all || now.resolve(name).isEmpty() ? declared : name});
    };
    const auto relinked = [&](const QStringList &names) {
        const QSet<QString> fellows(names.begin(), names.end());
        QStringList result;
        for (const QString &name : names)
            result += meaning(name, fellows);
        result.removeDuplicates();
        return result;
    };
    for (Hook &hook : stack.hooks) {
        hook.after = relinked(hook.after);
        hook.before = relinked(hook.before);
    }
    for (Service &service : stack.services) {
        QSet<QString> fellows;
        for (const Dependency &dependency : std::as_const(service.dependsOn))
            fellows.insert(dependency.name);
        QSet<QString> seen;
        for (const Dependency &dependency : std::exchange(service.dependsOn, {})) {
            for (const QString &name : meaning(dependency.name, fellows)) {
                if (!seen.contains(name))
                    service.dependsOn.append({name, dependency.condition});
                seen.insert(name);
            }
        }
    }
}

/// The groups as far as the stack has their services, and has no other use for their names.
QList<Group> groupsWithin(const Stack &stack, const QList<Group> &groups) {
    const ServiceNames names(stack.services, groups);
    QList<Group> result;
    for (const Group &group : groups)
        if (names.isGroup(group.name) && std::ranges::find(stack.hooks, group.name, &Hook::name) == stack.hooks.end())
            result.append({group.name, names.withoutGroups({group.name})});
    return result;
}

} // namespace

bool sameProcess(const Service &one, const Service &other) {
    // Only the keys that can change under a running process are listed, so a new key restarts until it is put here.
    Service adjusted = other;
    adjusted.dependsOn = one.dependsOn;
    adjusted.ready = one.ready;
    adjusted.health = one.health;
    adjusted.stop = one.stop;
    adjusted.restart = one.restart;
    adjusted.successCodes = one.successCodes;
    adjusted.endsStack = one.endsStack;
    adjusted.autostart = one.autostart;
    adjusted.url = one.url;
    adjusted.watch = one.watch;
    if (one.schedule.isEmpty() == other.schedule.isEmpty())
        adjusted.schedule = one.schedule;
    adjusted.ports = one.ports; // Their numbers are in the variables.
    return adjusted == one;
}

StackChanges changesBetween(const Stack &running, const Stack &file) {
    StackChanges changes{.rest = restOf(running) != restOf(file)};
    QHash<QString, const Service *> unmatched = servicesByName(running);
    for (const Service &service : file.services) {
        const Service *old = unmatched.take(service.name);
        if (!old)
            changes.added.append(service.name);
        else if (*old != service)
            changes.changed.append(service.name);
    }
    for (const Service &service : running.services)
        if (unmatched.contains(service.name))
            changes.removed.append(service.name);
    changes.rest |= changes.isEmpty() && running.env != file.env; // No service shows it.
    return changes;
}

Stack withServicesFrom(const Stack &file, Stack running, const QSet<QString> &launched, const QSet<QString> &staying) {
    const ServiceNames before(running.services);
    const ServiceNames inFile(file.services);
    const auto fromFile = servicesByName(file);
    const Stack old = running;
    const auto fromOld = servicesByName(old);

    QSet<QString> whole; // By declared name: the services that get the file's set of replicas.
    for (const QString &name : launched)
        if (const QString declared = inFile.declaredName(before.declaredName(name));
            !inFile.resolve(declared).isEmpty())
            whole.insert(declared);
    for (const QString &name : staying)
        if (!fromFile.contains(name))
            whole.remove(before.declaredName(name));

    running.services.clear();
    const auto appendWhole = [&](const QString &declared) {
        for (const QString &name : inFile.resolve(declared)) {
            const bool keepsItsOwn = fromOld.contains(name) && !launched.contains(name);
            running.services.append(keepsItsOwn ? *fromOld[name] : *fromFile[name]);
        }
    };
    QSet<QString> toCome = whole;
    for (const Service &service : old.services) {
        if (!whole.contains(service.declared))
            running.services.append(launched.contains(service.name) ? *fromFile.value(service.name, &service)
                                                                    : service);
        else if (toCome.remove(service.declared))
            appendWhole(service.declared);
    }
    for (const Service &service : file.services)
        if (toCome.remove(service.declared))
            appendWhole(service.declared);

    const auto now = servicesByName(running);
    const auto isThere = [&](const Service &service) { return now.contains(service.name); };
    const auto linksHold = [&](const Service &service) {
        return std::ranges::all_of(service.dependsOn, [&](const Dependency &one) { return now.contains(one.name); });
    };
    if (now.size() != fromOld.size() || !std::ranges::all_of(old.services, isThere) ||
        !std::ranges::all_of(std::as_const(running.services), linksHold))
        relink(running, before, inFile);
    // Only hooks that are added later use these, and those should see the file as it is now.
    running.env = file.env;
    running.groups = groupsWithin(running, file.groups);
    return running;
}

} // namespace lastcall::config
