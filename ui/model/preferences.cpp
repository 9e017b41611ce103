#include "ui/model/preferences.h"

#include "core/config/save_file.h"

#include <QDateTime>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTimer>

namespace lastcall::ui {
namespace {

constexpr int preferencesVersion = 1;

QStringList appearanceNames() {
    return {"system", "light", "dark"};
}

} // namespace

Preferences::Preferences(QString file) : m_file(std::move(file)) {
    m_writer.setMaxThreadCount(1);
    m_writer.setExpiryTimeout(0);
    load();
}

bool Preferences::wantsEnglish(const QString &file) {
    QFile stored(file);
    return stored.open(QIODevice::ReadOnly) && QJsonDocument::fromJson(stored.readAll())["english"].toBool();
}

void Preferences::load() {
    QFile file(m_file);
    if (!file.exists())
        return;
    const QJsonObject json = QJsonDocument::fromJson(file.open(QIODevice::ReadOnly) ? file.readAll() : "").object();
    if (json["version"].toInt() != preferencesVersion) {
        file.rename(m_file + QDateTime::currentDateTime().toString(".yyyyMMdd-hhmmss"));
        const QString message =
            tr("The settings are damaged or come from a newer Lastcall. They are kept as %1.").arg(file.fileName());
        QTimer::singleShot(0, this, [this, message] { emit setAside(message); });
        return;
    }
    m_values.stacks = json["stacks"].toVariant().toStringList();
    m_values.autostart = json["autostart"].toVariant().toStringList();
    m_values.appearance = Appearance(std::max<qsizetype>(0, appearanceNames().indexOf(json["appearance"].toString())));
    m_values.english = json["english"].toBool();
    m_values.geometry = QByteArray::fromBase64(json["geometry"].toString().toLatin1());
}

void Preferences::change(const std::function<void(Values &)> &edit) {
    const Values before = m_values;
    edit(m_values);
    if (m_values == before)
        return;
    const QJsonObject json{{"version", preferencesVersion},
                           {"stacks", QJsonArray::fromStringList(m_values.stacks)},
                           {"autostart", QJsonArray::fromStringList(m_values.autostart)},
                           {"appearance", appearanceNames().at(static_cast<int>(m_values.appearance))},
                           {"english", m_values.english},
                           {"geometry", QString::fromLatin1(m_values.geometry.toBase64())}};
    m_writer.start([this, bytes = QJsonDocument(json).toJson()] {
        QDir().mkpath(QFileInfo(m_file).absolutePath());
        const auto cause = config::savePrivateFile(m_file, bytes);
        if (!cause) {
            QMetaObject::invokeMethod(this, [this] { emit saved(); });
            return;
        }
        const QString message = tr("Cannot save the settings in %1: %2").arg(m_file, *cause);
        QMetaObject::invokeMethod(this, [this, message] { emit saveFailed(message); });
    });
}

} // namespace lastcall::ui
