#include "ui/language/translations.h"

#include <QCoreApplication>
#include <QDir>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>

namespace lastcall::ui {
namespace {

constexpr auto embeddedTranslations = ":/translations";

bool installCatalogue(const QString &name, const QString &folder, QObject *owner) {
    auto *translator = new QTranslator(owner);
    return translator->load(name, folder) && QCoreApplication::installTranslator(translator);
}

} // namespace

QStringList userLanguages() {
    const QString chosen = qEnvironmentVariable("LASTCALL_LANGUAGE");
    return chosen.isEmpty() ? QLocale::system().uiLanguages() : QStringList{chosen};
}

// QTranslator can choose by locale too. But it passes over English, for which there is no file, to a language that
// the user likes less, and it does not know that zh-Hans and zh-SG are written as zh_CN is.
QString translationFor(const QStringList &languages) {
    const QFileInfoList files = QDir(embeddedTranslations).entryInfoList({"lastcall_*.qm"});
    for (const QString &language : languages) {
        const QLocale wanted(language);
        if (wanted.language() == QLocale::English)
            break;
        for (const QFileInfo &file : files) {
            const QString name = file.baseName().section('_', 1);
            if (const QLocale offered(name);
                offered.language() == wanted.language() && offered.script() == wanted.script())
                return name;
        }
    }
    return {};
}

void installTranslations(const QStringList &languages, QObject *owner) {
    const QString name = translationFor(languages);
    if (name.isEmpty())
        return;
    if (!installCatalogue("qtbase_" + name, embeddedTranslations, owner))
        installCatalogue("qtbase_" + name, QLibraryInfo::path(QLibraryInfo::TranslationsPath), owner);
    installCatalogue("lastcall_" + name, embeddedTranslations, owner);
}

bool isTranslated() {
    return !translationCredit().isEmpty();
}

QString translationCredit() {
    //: Do not translate this. Say who or what made the translation, as the app should show it.
    constexpr auto key = QT_TRANSLATE_NOOP("Translations", "translation credit");
    const QString credit = QCoreApplication::translate("Translations", key);
    return credit == QLatin1String(key) ? QString() : credit;
}

} // namespace lastcall::ui
