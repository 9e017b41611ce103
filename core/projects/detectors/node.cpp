#include "core/projects/detectors.h"

#include <QRegularExpression>

#include <algorithm>

namespace lastcall::projects {
namespace {

const QString packageFile = QStringLiteral("package.json");

QStringList workspacePatterns(const Folder &folder, const QJsonObject &package) {
    const QJsonValue listed = package["workspaces"];
    QStringList patterns = (listed.isObject() ? listed["packages"] : listed).toVariant().toStringList();
    if (const auto pnpm = folder.yaml("pnpm-workspace.yaml"); pnpm && pnpm->find("packages"))
        for (const config::Node &item : pnpm->find("packages")->items())
            patterns.append(item.text);
    return patterns;
}

/// The workspace above that lists this package, if there is one. Else the package's own folder.
Folder homeOfPackage(const Folder &folder) {
    constexpr int highest = 3;
    QStringList notesOfOthers;
    const Folder own(folder.path(), notesOfOthers);
    QString way = "..";
    for (int steps = 0; steps < highest; ++steps, way += "/..") {
        const Folder above = own.at(way);
        const QStringList patterns = workspacePatterns(above, above.json(packageFile).value_or(QJsonObject()));
        if (std::ranges::any_of(above.matching(patterns),
                                [&](const Folder &each) { return each.path() == own.path(); }))
            return folder.at(way);
    }
    return folder;
}

QString packageManagerOf(const Folder &home) {
    static const QList<std::pair<QString, QString>> locks{
        {"pnpm-lock.yaml", "pnpm"},   {"yarn.lock", "yarn"},           {"bun.lock", "bun"},    {"bun.lockb", "bun"},
        {"package-lock.json", "npm"}, {"pnpm-workspace.yaml", "pnpm"}, {".yarnrc.yml", "yarn"}};
    const QString declared = home.json(packageFile).value_or(QJsonObject()).value("packageManager").toString();
    for (const auto &[lock, manager] : locks)
        if (declared.section(u'@', 0, 0) == manager)
            return manager;
    for (const auto &[lock, manager] : locks)
        if (home.has(lock))
            return manager;
    return "npm";
}

/// Empty if it has none.
QString devScriptOf(const QJsonObject &package) {
    for (const char *name : {"dev", "develop", "start:dev", "serve", "start"})
        if (!package["scripts"][name].toString().trimmed().isEmpty())
            return name;
    return {};
}

/// A script's text, and that of the scripts that it names, as in `npm run api` or `npm:dev:*`.
QString withCalledScripts(const QJsonObject &scripts, const QString &name) {
    static const QRegularExpression between(R"([\s"'&|;]+(?:(?:npm|pnpm|yarn|bun):)?)");
    const QString own = scripts[name].toString();
    const QStringList words = own.split(between);
    const QSet<QString> named(words.begin(), words.end());
    QString text = own;
    for (auto script = scripts.begin(); script != scripts.end(); ++script)
        if (named.contains(script.key()) || named.contains(script.key().section(u':', 0, -2) + ":*"))
            text += u'\n' + script.value().toString();
    return text;
}

/// Whether the script runs a dev server that prints its address once it listens.
bool runsDevServer(const QString &script) {
    static const QRegularExpression server(
        R"((?:^|&&\s*)(?:(?:cross-env|\w+=\S*)\s+)*(?:vite(?: dev| serve)?(?=\s+-|\s*$)|)"
        R"((?:next|nuxt|nuxi|astro|react-router) dev\b|(?:ng|vue-cli-service|webpack) serve\b))");
    return script.contains(server);
}

class Packages {
public:
    Packages(Survey &survey, const Folder &home) : m_survey(survey), m_home(home), m_manager(packageManagerOf(home)) {}

    /// False if it has no script to run.
    bool propose(const Folder &folder, const QJsonObject &package, bool isWorkspace) {
        const QString script = devScriptOf(package);
        if (script.isEmpty())
            return false;
        const QString commands = withCalledScripts(package["scripts"].toObject(), script);
        m_survey.coverNamedIn(folder, commands);
        if (commands.contains(u"manage.py runserver") && !commands.contains(u"/manage.py"))
            m_survey.cover(folder, "manage.py");
        if (commands.contains(u"artisan serve"))
            m_survey.cover(folder, "artisan");

        const bool serves = runsDevServer(package["scripts"][script].toString());
        const bool besideABackend = folder.has("manage.py") || folder.has("artisan") || folder.has("Gemfile");
        const bool hasDependencies = isWorkspace || !package["dependencies"].toObject().isEmpty() ||
                                     !package["devDependencies"].toObject().isEmpty();
        Candidate service{
            .name = besideABackend ? "assets" : "web",
            .role = serves || besideABackend ? Role::Frontend : Role::Server,
            .command = program({m_manager, "run", script}),
            .comment = !serves ? ProjectText::tr("The %1 script. Such scripts expect Ctrl+C.").arg(script)
                               : ProjectText::tr(
                                     "The dev server. It is ready when it prints its address, and expects Ctrl+C."),
            .needs = hasDependencies ? installation(folder) : QStringList(),
            .ready = !serves ? config::Readiness() : prints(R"(https?://\S+:\d+)", std::chrono::minutes(3)),
            .stop = byCtrlC()};
        m_survey.add(folder, packageFile, service);
        return true;
    }

private:
    QStringList installation(const Folder &folder) {
        const bool installed = m_home.has("node_modules") || m_home.has(".pnp.cjs") || folder.has("node_modules");
        if (!installed && m_install.isEmpty())
            m_install.append(m_survey.add(m_home, packageFile,
                                          {.name = "install",
                                           .role = Role::Setup,
                                           .command = program({m_manager, "install"}),
                                           .comment = ProjectText::tr("Installs the packages, which were missing.")}));
        return installed ? QStringList() : m_install;
    }

    Survey &m_survey;
    Folder m_home;
    QString m_manager;
    QStringList m_install;
};

} // namespace

void detectNode(Survey &survey, const Folder &folder, const QString &mark) {
    const auto package = folder.json(mark);
    if (!package)
        return;
    const QList<Folder> members = folder.matching(workspacePatterns(folder, *package));
    Packages packages(survey, members.isEmpty() ? homeOfPackage(folder) : folder);
    const bool runsThemAll = packages.propose(folder, *package, !members.isEmpty());
    bool found = runsThemAll;
    for (const Folder &member : members) {
        if (const auto own = runsThemAll || survey.isCovered(member, mark) ? std::nullopt : member.json(mark))
            found = packages.propose(member, *own, false) || found;
        survey.cover(member, mark);
    }
    if (!found && folder.isRoot() && !folder.has("Gemfile"))
        folder.note(ProjectText::tr("package.json has no dev, serve or start script."));
}

} // namespace lastcall::projects
