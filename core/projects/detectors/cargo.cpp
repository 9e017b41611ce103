#include "core/projects/detectors.h"

#include <QRegularExpression>

namespace lastcall::projects {
namespace {

/// The lines under each heading of this name in a TOML file. `[bin]` stands for the heading `[[bin]]`.
QStringList tomlSections(const QString &text, const QString &name) {
    static const QRegularExpression comment("#.*");
    QStringList sections;
    bool within = false;
    for (QString line : text.split(u'\n')) {
        line = line.remove(comment).trimmed();
        if (line.startsWith(u'[')) {
            within = line == u'[' + name + u']';
            if (within)
                sections.append(QString());
        } else if (within) {
            sections.last() += line + u'\n';
        }
    }
    return sections;
}

/// The strings that a key is set to, be that one or a list.
QStringList tomlStrings(const QString &section, const QString &key) {
    static const QRegularExpression string(R"-("([^"]*)"|'([^']*)')-");
    const QRegularExpression entry(u'^' + key + R"(\s*=\s*(\[[^\]]*\]|.*))", QRegularExpression::MultilineOption);
    QStringList strings;
    for (const QRegularExpressionMatch &match : string.globalMatch(entry.match(section).captured(1)))
        strings.append(match.captured(1) + match.captured(2));
    return strings;
}

QStringList binariesOf(const Folder &folder, const QString &manifest) {
    const QString package = tomlStrings(tomlSections(manifest, "package").value(0), "name").value(0);
    QStringList names;
    QStringList paths;
    for (const QString &section : tomlSections(manifest, "[bin]")) {
        names += tomlStrings(section, "name");
        paths += tomlStrings(section, "path");
    }
    if (folder.has("src/main.rs") && !paths.contains("src/main.rs"))
        names.prepend(package);
    for (const QString &file : folder.at("src/bin").files({"*.rs"}))
        if (!paths.contains("src/bin/" + file))
            names.append(file.chopped(3));
    for (const Folder &child : folder.at("src/bin").children())
        if (child.has("main.rs") && !paths.contains("src/bin/" + child.name() + "/main.rs"))
            names.append(child.name());
    names.removeDuplicates();
    return package.isEmpty() ? QStringList() : names;
}

} // namespace

void detectCargo(Survey &survey, const Folder &folder, const QString &mark) {
    const QString workspace = tomlSections(folder.text(mark), "workspace").value(0);
    QStringList patterns = tomlStrings(workspace, "members");
    for (const QString &excluded : tomlStrings(workspace, "exclude"))
        patterns.append(u'!' + excluded);

    QList<std::pair<Folder, QStringList>> packages;
    qsizetype total = 0;
    for (const Folder &package : QList{folder} + folder.matching(patterns)) {
        packages.append({package, binariesOf(package, package.text(mark))});
        total += packages.last().second.size();
        survey.cover(package, mark);
    }
    // Run from the workspace's folder, a service is restarted for a change in a library of the workspace too.
    for (const auto &[package, binaries] : std::as_const(packages)) {
        for (const QString &name : binaries) {
            QStringList words{"cargo", "run"};
            if (packages.size() > 1)
                words.append("--manifest-path=" + folder.wayTo(package, mark));
            if (binaries.size() > 1)
                words.append("--bin=" + name);
            survey.add(
                folder, mark,
                {.name = name,
                 .command = program(words),
                 .comment = ProjectText::tr("Built anew when its code changes. Most Rust servers wait for Ctrl+C."),
                 .chosen = total == 1 || soundsLikeAService(name),
                 .stop = byCtrlC(),
                 .watch = {"*.rs", "Cargo.toml"}},
                total > 1);
        }
    }
}

} // namespace lastcall::projects
