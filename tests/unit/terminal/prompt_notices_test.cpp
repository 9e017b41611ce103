#include "tests/support/suite.h"
#include "ui/terminal/prompt_notices.h"

#include <QTest>

namespace lastcall::test {

class PromptNoticesTest : public QObject {
    Q_OBJECT

private slots:
    void eachPromptIsToldOfOnce() {
        terminal::PromptNotices notices;
        const auto isNews = [&](int second, const std::optional<QString> &prompt, qint64 pid = 1) {
            return notices.isNews({.name = "web", .pid = pid, .prompt = prompt},
                                  terminal::PromptNotices::TimePoint(std::chrono::seconds(second)));
        };
        QVERIFY(!isNews(0, std::nullopt));
        QVERIFY(isNews(1, "(Pdb)"));
        QVERIFY(!isNews(100, "(Pdb)"));
        QVERIFY(!isNews(101, std::nullopt) && !isNews(102, "(Pdb) p n"));
        QVERIFY(!isNews(200, std::nullopt) && !isNews(201, "(Pdb)"));
        QVERIFY(!isNews(202, std::nullopt) && isNews(300, "(Pdb)"));
        QVERIFY(isNews(301, "Password:"));
        QVERIFY(isNews(302, "Password:", 2));
    }
};

LASTCALL_TEST(PromptNoticesTest, "prompt_notices")

} // namespace lastcall::test

#include "prompt_notices_test.moc"
