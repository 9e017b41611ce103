#include "core/projects/detectors.h"

#include <QRegularExpression>

namespace lastcall::projects {

void detectRails(Survey &survey, const Folder &folder, const QString &mark) {
    if (!folder.has("bin/rails") && !folder.text("config/application.rb").contains(u"Rails::Application"))
        return;
    const QStringList rails =
        folder.has("bin/rails") ? survey.script(folder, "bin/rails", "ruby") : QStringList{"bundle", "exec", "rails"};
    const int port = survey.freePort(3000);
    survey.add(folder, mark,
               {.name = "rails",
                .command = program(rails + QStringList{"server", "--port", QString::number(port)}),
                .comment = ProjectText::tr("The Rails server. On TERM it finishes the requests under way."),
                .ready = listensOn(port)});
    static const QRegularExpression sidekiq(R"(^\s*gem ["']sidekiq["'])", QRegularExpression::MultilineOption);
    if (folder.text(mark).contains(sidekiq))
        survey.add(
            folder, mark,
            {.name = "sidekiq",
             .command = program({"bundle", "exec", "sidekiq"}),
             .comment = ProjectText::tr("Background jobs, which need Redis. On TERM they get 25 seconds to finish."),
             .chosen = false,
             .stop = {.timeout = std::chrono::seconds(30)}});
}

} // namespace lastcall::projects
