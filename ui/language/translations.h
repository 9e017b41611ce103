#pragma once

#include <QStringList>

namespace lastcall::ui {

/// The languages that the user reads, best first: that of LASTCALL_LANGUAGE if it is set, else the system's.
QStringList userLanguages();

/// The translation, such as "zh_CN", for a user who reads these languages and prefers the first. Empty for English,
/// which is also what is left when there is none for any of them.
QString translationFor(const QStringList &languages);

/// Puts the app, and Qt's own buttons and menus, into that language for as long as `owner` lives.
void installTranslations(const QStringList &languages, QObject *owner);

/// Whether the app speaks another language than English.
bool isTranslated();
/// Says who made the translation that is in use. Empty for English.
QString translationCredit();

} // namespace lastcall::ui
