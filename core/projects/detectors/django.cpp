#include "core/projects/detectors.h"

namespace lastcall::projects {
namespace {

/// The words that run the project's own Python.
QStringList pythonFor(const Survey &survey, const Folder &folder) {
    for (const Folder &home : folder.upToRoot()) {
        const QString settings = home.text("pyproject.toml");
        if (home.has("uv.lock") || settings.contains(u"[tool.uv"))
            return {"uv", "run", "python"};
        if (home.has("poetry.lock") || settings.contains(u"[tool.poetry"))
            return {"poetry", "run", "python"};
        if (home.has("Pipfile"))
            return {"pipenv", "run", "python"};
        for (const QString name : {".venv", "venv", "env", ".env"})
            if (home.has(name + "/pyvenv.cfg"))
                return {folder.wayTo(home, name + (survey.isForWindows() ? "/Scripts/python.exe" : "/bin/python"))};
    }
    if (survey.isForWindows())
        return {survey.isOnPath("py") ? "py" : "python"};
    return {"python3"};
}

} // namespace

void detectDjango(Survey &survey, const Folder &folder, const QString &mark) {
    if (!folder.text(mark).contains(u"django", Qt::CaseInsensitive))
        return;
    const int port = survey.freePort(8000);
    survey.add(folder, mark,
               {.name = "django",
                .command = program(pythonFor(survey, folder) + QStringList{mark, "runserver", QString::number(port)}),
                .comment = ProjectText::tr("Django's dev server. It reloads by itself, and expects Ctrl+C."),
                .ready = listensOn(port),
                .stop = byCtrlC()});
}

} // namespace lastcall::projects
