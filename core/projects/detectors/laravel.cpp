#include "core/projects/detectors.h"

namespace lastcall::projects {

void detectLaravel(Survey &survey, const Folder &folder, const QString &mark) {
    QStringList needs;
    if (folder.has("composer.json") && !folder.has("vendor"))
        needs.append(survey.add(folder, "composer.json",
                                {.name = "composer",
                                 .role = Role::Setup,
                                 .command = program({"composer", "install"}),
                                 .comment = ProjectText::tr("Installs the packages, which were missing.")}));
    const int port = survey.freePort(8000);
    survey.add(folder, mark,
               {.name = "laravel",
                .command = program({"php", mark, "serve", "--port=" + QString::number(port)}),
                .comment = ProjectText::tr("Laravel's dev server. It expects Ctrl+C."),
                .needs = needs,
                .ready = listensOn(port),
                .stop = byCtrlC()});
    survey.add(folder, mark,
               {.name = "queue",
                .command = program({"php", mark, "queue:work"}),
                .comment = ProjectText::tr("The queue's worker. On TERM it finishes the job under way."),
                .chosen = false,
                .needs = needs,
                .stop = {.timeout = std::chrono::seconds(60)}});
}

} // namespace lastcall::projects
