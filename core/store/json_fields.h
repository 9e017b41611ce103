#pragma once

#include "core/hooks/plan.h"

#include <QJsonArray>
#include <QJsonObject>

#include <algorithm>

/// Small conversions that the report, the journal and the protocol share. What is missing or of the wrong type reads
/// as a default.
namespace lastcall::store {

/// A key that needs no allocation, for what is written once for every step.
constexpr QLatin1String operator""_key(const char *text, std::size_t size) {
    return QLatin1String(text, static_cast<qsizetype>(size));
}

inline QJsonValue toJson(std::chrono::milliseconds duration) {
    return static_cast<qint64>(duration.count());
}

/// For a name that outlives the result.
inline QLatin1String toJson(std::string_view name) {
    return QLatin1String(name.data(), std::ssize(name));
}

/// Null when there is no process.
inline QJsonValue pidJson(qint64 pid) {
    return pid > 0 ? QJsonValue(pid) : QJsonValue();
}

inline std::chrono::milliseconds durationFrom(const QJsonValue &json) {
    constexpr qint64 tenYears = qint64{10} * 365 * 24 * 3600 * 1000;
    return std::chrono::milliseconds(std::clamp<qint64>(json.toInteger(), 0, tenYears));
}

inline QStringList stringsFrom(const QJsonValue &json) {
    QStringList strings;
    for (const auto &item : json.toArray())
        strings.append(item.toString());
    return strings;
}

template <typename Enum, typename Names>
Enum enumFrom(const Names &names, const QJsonValue &json, Enum fallback) {
    const QString text = json.toString();
    const auto found = std::ranges::find_if(names, [&](const char *name) { return text == QLatin1String(name); });
    return found == names.end() ? fallback : static_cast<Enum>(found - names.begin());
}

template <typename Item, typename Convert>
QJsonArray arrayOf(const QList<Item> &items, Convert convert) {
    QJsonArray array;
    for (const Item &item : items)
        array.append(convert(item));
    return array;
}

template <typename Convert>
auto listFrom(const QJsonValue &json, Convert convert) {
    QList<decltype(convert(QJsonObject()))> items;
    for (const auto &item : json.toArray())
        items.append(convert(item.toObject()));
    return items;
}

/// A step's name and its place in the plan. `Json` is QJsonObject or JsonText.
template <typename Json, typename Step>
void putStep(Json &json, const Step &step) {
    json.insert("name"_key, step.name);
    json.insert("kind"_key, toJson(hooks::kindName(step.kind)));
    json.insert("stage"_key, toJson(hooks::stageName(step.stage)));
    json.insert("waits_for"_key, QJsonArray::fromStringList(step.waitsFor));
}

template <typename Step>
void takeStep(const QJsonObject &json, Step &step) {
    step.name = json["name"_key].toString();
    const bool service = json["kind"_key] == toJson(hooks::kindName(hooks::StepKind::Service));
    step.kind = service ? hooks::StepKind::Service : hooks::StepKind::Hook;
    step.stage = hooks::parseStage(json["stage"_key].toString().toStdString()).value_or(Stage::Stop);
    step.waitsFor = stringsFrom(json["waits_for"_key]);
}

} // namespace lastcall::store
