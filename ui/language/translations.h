#pragma once

#include <QStringList>

namespace lastcall::ui {

/// The translation, such as "zh_CN", for a user who reads these languages and prefers the first. Empty for English,
/// which is also what is left when there is none for any of them.
QString translationFor(const QStringList &languages);

/// Puts the app, and Qt's own buttons and menus, into that language for as long as `owner` lives.
void installTranslations(const QStringList &languages, QObject *owner);

} // namespace lastcall::ui
