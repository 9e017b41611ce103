#include "ui/window/language_menu.h"

#include "ui/language/translations.h"
#include "ui/model/preferences.h"

#include <QCoreApplication>
#include <QMenu>

namespace lastcall::ui {

void addLanguageEntries(QMenu &menu, Preferences &preferences) {
    if (translationFor(userLanguages()).isEmpty())
        return;
    if (isTranslated())
        menu.addAction(translationCredit())->setEnabled(false);
    QAction *english = menu.addAction(QCoreApplication::translate("Translations", "English, from the next launch"));
    english->setCheckable(true);
    english->setChecked(preferences.values().english);
    QObject::connect(english, &QAction::triggered, &preferences, [&preferences](bool on) {
        preferences.change([on](Preferences::Values &values) { values.english = on; });
    });
    menu.addSeparator();
}

} // namespace lastcall::ui
