#include "core/config/import/supervisord_files.h"

#include "core/config/import/supervisord_syntax.h"
#include "core/config/import/translation.h"
#include "core/config/load_limits.h"

#include <QDir>
#include <QSysInfo>

namespace lastcall::config {
namespace {

/// The files that a pattern matches, by name. Wildcards may stand in folders too.
QStringList matchingFiles(const QString &folder, const QString &pattern, Place place, Findings &findings) {
    // Wildcards in the stack's own folder are its name, not a pattern.
    const QString absolute = resolvedPath(folder, pattern);
    const bool inside = absolute.startsWith(folder + u'/');
    QStringList parts = absolute.mid(inside ? folder.size() : 0).split(u'/');
    QStringList paths{(inside ? folder : QString()) + parts.takeFirst()};
    for (const QString &part : std::as_const(parts)) {
        const bool wild = part.contains(u'*') || part.contains(u'?') || part.contains(u'[');
        QStringList next;
        for (const QString &path : std::as_const(paths)) {
            findings.spend(limits::fileCost, place);
            const QDir::Filters kinds = QDir::Files | QDir::Dirs | QDir::NoDotAndDotDot | QDir::CaseSensitive;
            for (const QString &name :
                 wild ? QDir(path + u'/').entryList({part}, kinds, QDir::Name) : QStringList{part})
                next.append(path + u'/' + name);
        }
        paths = next;
    }
    paths.removeIf([](const QString &path) { return !QFileInfo(path).isFile(); });
    return paths;
}

QList<Node> includedSections(const Node &include, const Variables &environment, Findings &findings) {
    const Node section = mapOf(include.children, include.place);
    ForeignMap keys(&section, "supervisord", findings);
    const Node *files = keys.scalar("files");
    keys.warnOfRest();
    if (!files)
        return {};
    const QString folder = folderOf(findings.path(0));
    QSet<QString> seen{QFileInfo(findings.path(0)).canonicalFilePath()};
    QList<Node> sections;
    // Split first, so that %(here)s may hold a space.
    for (const QString &word : files->text.simplified().split(u' ')) {
        Node written = *files;
        written.text = word;
        const QString pattern =
            percentFormatted(written, supervisordNames(files->place, findings), {&environment}, findings);
        const QStringList paths = matchingFiles(folder, pattern, files->place, findings);
        if (paths.isEmpty())
            findings.warn(files->place, "no file matches " + inQuotes(pattern));
        for (const QString &path : paths) {
            const QString identity = QFileInfo(path).canonicalFilePath();
            if (const auto source = seen.contains(identity) ? std::nullopt : readText(path, files->place, findings))
                sections += readIniSections(*source, findings);
            seen.insert(identity);
        }
    }
    return sections;
}

/// A repeated key replaces the earlier one, as in supervisord, but with a word.
Node withoutRepeats(const Node &section, Findings &findings) {
    QHash<QString, Place> places;
    for (const Node &entry : section.children) {
        if (const auto earlier = places.constFind(entry.key); earlier != places.constEnd())
            findings.warn(*earlier, inQuotes(entry.key) + " is ignored here, as its section sets it again further on");
        places.insert(entry.key, entry.place);
    }
    Node result = mapOf(section.children, section.place);
    result.key = section.key;
    return result;
}

} // namespace

QList<Node> mergedSupervisordSections(const TextFile &source, const Variables &environment, Findings &findings) {
    QList<Node> all = readIniSections(source, findings);
    for (const Node &section : QList<Node>(all))
        if (section.key == u"include")
            all += includedSections(section, environment, findings);

    QList<Node> sections;
    QHash<QString, qsizetype> indices;
    Node defaults = Node::map({});
    for (const Node &section : std::as_const(all)) {
        if (section.key == u"include") {
            if (section.place.file != source.file)
                findings.warn(section.place, "[include] is ignored in an included file, as supervisord ignores it");
        } else if (section.key == u"DEFAULT") {
            defaults.children += section.children;
        } else if (const qsizetype index = indices.value(section.key, -1); index >= 0) {
            sections[index].children += section.children;
        } else {
            indices.insert(section.key, sections.size());
            sections.append(section);
        }
    }
    defaults = withoutRepeats(defaults, findings);
    for (Node &section : sections) {
        section = withoutRepeats(section, findings);
        if (section.key.startsWith(u"program:")) {
            findings.spend(defaults.weight(), section.place);
            section = overlaid(defaults, section);
        }
    }
    return sections;
}

Variables supervisordNames(Place place, const Findings &findings) {
    static const QString host = QSysInfo::machineHostName();
    return {{"here", folderOf(findings.path(place.file))}, {"host_node_name", host}};
}

} // namespace lastcall::config
