#include "core/projects/folder.h"

#include "core/config/yaml_reader.h"
#include "core/projects/candidate.h"

#include <QDir>
#include <QJsonDocument>
#include <QRegularExpression>

#include <algorithm>

namespace lastcall::projects {
namespace {

constexpr qsizetype mostFolders = 500;
constexpr int deepestMember = 4;

/// Gives what `parse` makes of the file's text.
template <typename Parse>
auto parsed(const Folder &folder, const QString &file, Parse parse) {
    config::Findings findings(folder.path(file));
    std::optional<decltype(parse(config::TextFile(), findings))> result;
    if (!folder.has(file))
        return result;
    try {
        QString problem;
        const auto bytes = config::readBytes(folder.path(file), problem);
        if (!bytes)
            findings.abandon({}, problem);
        result = parse(config::decodeText(*bytes, 0, findings), findings);
    } catch (const config::LoadAbandoned &) {
        // The findings have the cause.
    }
    if (findings.hasErrors()) {
        folder.noteUnusable(findings.errors().first());
        result.reset();
    }
    return result;
}

QRegularExpression folderPattern(const QString &glob) {
    QString pattern = QRegularExpression::escape(QDir::cleanPath(glob));
    pattern.replace(R"(\*\*\/)", "(?:.+/)?").replace(R"(\*\*)", ".+").replace(R"(\*)", "[^/]*");
    return QRegularExpression(QRegularExpression::anchoredPattern(pattern));
}

} // namespace

QString Folder::relative(const QString &file) const {
    return isRoot() ? file : m_relative + u'/' + file;
}

QString Folder::path(const QString &file) const {
    return QDir::cleanPath(m_root + u'/' + relative(file));
}

QString Folder::name() const {
    return QFileInfo(path()).fileName();
}

Folder Folder::at(const QString &path) const {
    Folder other = *this;
    other.m_relative = QDir::cleanPath(relative(path));
    if (other.m_relative == u".")
        other.m_relative.clear();
    return other;
}

QList<Folder> Folder::upToRoot() const {
    QList<Folder> folders{*this};
    for (qsizetype steps = m_relative.split(u'/', Qt::SkipEmptyParts).size(); steps > 0; --steps)
        folders.append(folders.last().at(".."));
    return folders;
}

QString Folder::wayTo(const Folder &other, const QString &file) const {
    const QString way = QDir(path()).relativeFilePath(other.path(file));
    return way.startsWith(u"../") ? way : "./" + way;
}

QList<Folder> Folder::children() const {
    static const QStringList skipped{"node_modules", "vendor", "target", "dist", "build",       "out",      "obj",
                                     "venv",         "tmp",    "log",    "logs", "__pycache__", "src-tauri"};
    QStringList names = QDir(path()).entryList(QDir::Dirs | QDir::NoDotAndDotDot | QDir::NoSymLinks, QDir::Name);
    names.removeIf([](const QString &name) { return name.startsWith(u'.') || skipped.contains(name); });
    if (names.size() > mostFolders)
        note(ProjectText::tr("Only the first %1 folders in %2 were looked at.")
                 .arg(QString::number(mostFolders), name()));
    QList<Folder> folders;
    for (const QString &name : names.mid(0, mostFolders))
        folders.append(at(name));
    return folders;
}

QList<Folder> Folder::descendants(int depth) const {
    QList<Folder> all;
    QList<Folder> level{*this};
    for (; depth > 0; --depth) {
        for (const Folder &folder : std::exchange(level, {}))
            if (level.size() < mostFolders)
                level += folder.children();
        all += level;
    }
    return all;
}

QList<Folder> Folder::matching(const QStringList &patterns) const {
    const QDir base(path());
    QList<Folder> found;
    for (const QString &pattern : patterns.mid(0, mostFolders)) {
        const bool excludes = pattern.startsWith(u'!');
        const QString glob = QDir::cleanPath(pattern.mid(excludes ? 1 : 0));
        if (glob.isEmpty() || glob == u"." || glob.startsWith(u"..") || QDir::isAbsolutePath(glob))
            continue;
        const QRegularExpression expression = folderPattern(glob);
        const auto matches = [&](const Folder &folder) {
            return base.relativeFilePath(folder.path()).contains(expression);
        };
        found.removeIf(matches);
        if (excludes)
            continue;
        if (!glob.contains(u'*')) {
            found.append(at(glob));
            continue;
        }
        const QString fixed = glob.left(glob.lastIndexOf(u'/', glob.indexOf(u'*')) + 1);
        const int depth =
            glob.contains(u"**") ? deepestMember : static_cast<int>(glob.mid(fixed.size()).count(u'/')) + 1;
        std::ranges::copy_if(at(fixed).descendants(depth), std::back_inserter(found), matches);
    }
    return found;
}

bool Folder::has(const QString &file) const {
    return QFileInfo::exists(path(file));
}

QStringList Folder::files(const QStringList &wildcards) const {
    return QDir(path()).entryList(wildcards, QDir::Files | QDir::CaseSensitive, QDir::Name);
}

QString Folder::text(const QString &file) const {
    return parsed(*this, file, [](const config::TextFile &source, config::Findings &) { return source.text; })
        .value_or(QString());
}

std::optional<QJsonObject> Folder::json(const QString &file) const {
    return parsed(*this, file, [](const config::TextFile &source, config::Findings &findings) {
        const QByteArray bytes = source.text.trimmed().isEmpty() ? QByteArray() : source.text.toUtf8();
        QJsonParseError error;
        const QJsonDocument document = QJsonDocument::fromJson(bytes, &error);
        if (error.error != QJsonParseError::NoError)
            findings.abandon({0, static_cast<int>(bytes.left(error.offset - 1).count('\n')) + 1},
                             ProjectText::tr("this is not JSON (%1)").arg(error.errorString()));
        if (!document.isObject())
            findings.abandon({0, 1}, ProjectText::tr("this is not a JSON object"));
        return document.object();
    });
}

std::optional<config::Node> Folder::yaml(const QString &file) const {
    return parsed(*this, file, config::readYaml);
}

void Folder::noteUnusable(const config::Diagnostic &problem) const {
    const QString file = QDir::toNativeSeparators(QDir(m_root).relativeFilePath(problem.file));
    note(problem.line > 0
             ? ProjectText::tr("%1 was skipped. Line %2: %3.").arg(file, QString::number(problem.line), problem.message)
             : ProjectText::tr("%1 was skipped: %2.").arg(file, problem.message));
}

void Folder::note(const QString &sentence) const {
    if (!m_notes->contains(sentence))
        m_notes->append(sentence);
}

} // namespace lastcall::projects
