#include "core/config/edit/name_suggestion.h"
#include "core/config/values.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::edit {

class NameSuggestionTest : public QObject {
    Q_OBJECT

private slots:
    void namesWhatIsRun_data() {
        QTest::addColumn<QString>("name");
        for (const auto &[command, name] : std::initializer_list<std::pair<const char *, const char *>>{
                 {"npm run dev", "dev"},
                 {"npm start", "npm"},
                 {"go run ./cmd/api", "api"},
                 {"redis-server --port 7000", "redis-server"},
                 {"cd site && PORT=1 npx vite | tee log", "vite"},
                 {"python3 manage.py runserver", "runserver"},
                 {"docker run --rm postgres:16", "postgres"},
                 {R"("C:\My Tools\Mail Pit.exe" -v)", "mail-pit"},
                 {"C:/tools/mailpit.exe http://localhost/", "mailpit"},
                 {"./服务.sh", "服务"},
                 {"$COMMAND", "service"}})
            QTest::newRow(command) << QString(name);
    }

    void namesWhatIsRun() {
        QFETCH(const QString, name);
        QCOMPARE(suggestName(QTest::currentDataTag(), {}), name);
    }

    void avoidsTheNamesThatAreTaken() { QCOMPARE(suggestName("npm run dev", {"dev", "dev-2"}), "dev-3"); }

    void hasNoNameForNoCommand() { QCOMPARE(suggestName(" \n", {}), ""); }

    void aLongCommandStillGivesAValidName() {
        QCOMPARE(config::nameProblem(suggestName(QString("𠀀").repeated(200), {})).value_or(""), "");
    }
};

LASTCALL_TEST(NameSuggestionTest, "name_suggestion")

} // namespace lastcall::edit

#include "name_suggestion_test.moc"
