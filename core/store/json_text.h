#pragma once

#include <QJsonValue>

#include <string>

namespace lastcall::store {

/// One JSON object, written straight to text. Building a QJsonObject and encoding it takes many times as long, which
/// shows when a shutdown records hundreds of steps. The keys keep their order, and none may come twice.
class JsonText {
public:
    void insert(QLatin1String key, const QJsonValue &value);
    void insert(QLatin1String key, const QString &text);
    void insert(QLatin1String key, QLatin1String text) { insert(key, QString(text)); }
    void insert(QLatin1String key, const JsonText &object);
    void insert(QLatin1String key, const QList<JsonText> &objects);

    /// On one line, with a newline at its end.
    QByteArray line() const { return QByteArray::fromStdString(m_open + "}\n"); }

private:
    void addKey(QLatin1String key);
    void addByQt(const QJsonValue &value);

    std::string m_open = "{"; ///< All but the closing brace. Appending to a QByteArray is several times slower.
};

} // namespace lastcall::store
