#include "ui/terminal/stack_list.h"

#include "core/store/json_fields.h"
#include "ui/terminal/aligned.h"

#include <QFileInfo>

#include <algorithm>
#include <array>

namespace lastcall::terminal {
namespace {

QString listedStateName(ListedStack::State state) {
    constexpr std::array names{"running", "shutting_down", "suspended", "not_answering", "interrupted"};
    return names.at(static_cast<std::size_t>(state));
}

QString servicesUpText(const QList<control::ServiceStatus> &services) {
    const auto up = std::ranges::count_if(services, [](const control::ServiceStatus &service) {
        return service.state == control::ServiceState::Running || service.state == control::ServiceState::Scheduled;
    });
    return services.isEmpty() ? "-" : QString::number(up) + '/' + QString::number(services.size());
}

QJsonObject listedJson(const ListedStack &stack) {
    return {{"name", stack.name},
            {"file", stack.file},
            {"folder", stack.folder.isEmpty() ? QJsonValue() : QJsonValue(stack.folder)},
            {"state", listedStateName(stack.state)},
            {"pid", stack.pid > 0 ? QJsonValue(stack.pid) : QJsonValue()},
            {"services", store::arrayOf(stack.services, [](const auto &service) { return control::toJson(service); })}};
}

} // namespace

QString whereabouts(const QString &file, const QString &folderNow) {
    if (folderNow == QFileInfo(file).path())
        return file;
    return file + (folderNow.isEmpty() ? " (its folder is gone)" : " (its folder is now " + folderNow + ')');
}

QString stackListTable(const QList<ListedStack> &stacks) {
    if (stacks.isEmpty())
        return "no stack is running\n";
    QList<QStringList> rows{{"NAME", "STATE", "PID", "SERVICES", "FILE"}};
    for (const ListedStack &stack : stacks)
        rows.append({stack.name, listedStateName(stack.state).replace('_', ' '),
                     stack.pid > 0 ? QString::number(stack.pid) : "-", servicesUpText(stack.services),
                     whereabouts(stack.file, stack.folder)});
    return aligned(rows);
}

QJsonObject stackListJson(const QList<ListedStack> &stacks) {
    return {{"stacks", store::arrayOf(stacks, listedJson)}};
}

} // namespace lastcall::terminal
