#include "core/store/json_text.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <algorithm>

namespace lastcall::store {
namespace {

bool needsNoEscape(QChar letter) {
    return letter >= u' ' && letter <= u'~' && letter != u'"' && letter != u'\\';
}

} // namespace

void JsonText::insert(QLatin1String key, const QJsonValue &value) {
    if (value.isString())
        return insert(key, value.toString());
    addKey(key);
    if (const qint64 number = value.toInteger(-1); number >= 0)
        m_open += std::to_string(number);
    else if (value.isArray() && value.toArray().isEmpty())
        m_open += "[]";
    else
        addByQt(value);
}

void JsonText::insert(QLatin1String key, const QString &text) {
    addKey(key);
    if (!std::ranges::all_of(text, needsNoEscape))
        return addByQt(text);
    m_open += '"';
    for (const QChar letter : text)
        m_open += letter.toLatin1();
    m_open += '"';
}

void JsonText::insert(QLatin1String key, const JsonText &object) {
    addKey(key);
    m_open.append(object.m_open).append("}");
}

void JsonText::insert(QLatin1String key, const QList<JsonText> &objects) {
    addKey(key);
    m_open += '[';
    for (const JsonText &object : objects)
        m_open.append(object.m_open).append(&object == &objects.last() ? "}" : "},");
    m_open += ']';
}

void JsonText::addKey(QLatin1String key) {
    constexpr std::size_t usualSize = 192;
    if (m_open.size() == 1)
        m_open.reserve(usualSize);
    else
        m_open += ',';
    m_open.append("\"").append(key.data(), static_cast<std::size_t>(key.size())).append("\":");
}

/// Qt encodes no bare value, so it is given an array of one, and the brackets are cut off.
void JsonText::addByQt(const QJsonValue &value) {
    QJsonArray one;
    one.append(value);
    m_open += QJsonDocument(one).toJson(QJsonDocument::Compact).sliced(1).chopped(1).toStdString();
}

} // namespace lastcall::store
