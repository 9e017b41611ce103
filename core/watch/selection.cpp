#include "core/watch/selection.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>

#include <algorithm>

namespace lastcall::watch {
namespace {

constexpr QStringView usuallyIgnored =
    u".git .hg .svn .jj .idea .vs .vscode .cache node_modules .next .nuxt .svelte-kit .turbo .gradle "
    u"__pycache__ .venv .tox .mypy_cache .pytest_cache .ruff_cache *.pyc *.log *.pid *.tmp .DS_Store "
    u"*~ .*.sw? 4913 .#* #*# *___jb_*___ .goutputstream-* *.kate-swp";

Names namesOf(const QStringList &path) {
    return {path.constData(), static_cast<std::size_t>(path.size())};
}

bool beginsWith(Names path, Names start) {
    return path.size() >= start.size() && std::ranges::equal(path.first(start.size()), start);
}

/// With a `/` at its end.
QString folderText(Names folder) {
    QString text;
    for (const QString &name : folder)
        text += name + u'/';
    return text;
}

QStringList splitPath(const QString &path) {
    const QString clean = QDir::cleanPath(path);
    return (clean.endsWith(u'/') ? clean.chopped(1) : clean).split(u'/');
}

std::vector<Glob> readGitignore(const QString &path) {
    constexpr qint64 mostBytes = qint64{256} * 1024;
    std::vector<Glob> globs;
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        return globs;
    for (const QString &line : QString::fromUtf8(file.read(mostBytes)).split(u'\n')) {
        if (const QString pattern = line.trimmed(); !pattern.isEmpty() && !pattern.startsWith(u'#'))
            globs.emplace_back(pattern);
    }
    return globs;
}

} // namespace

Selection::Selection(const QString &folder, const QStringList &paths, const QStringList &ignore) : m_folder(folder) {
    for (const QStringView name : usuallyIgnored.split(u' '))
        m_ignored.push_back({.glob = Glob(name)});
    for (const QString &text : paths) {
        if (text.startsWith(u'!'))
            m_ignored.push_back(ignoring(text.sliced(1)));
        else
            m_watched.push_back(anchored(text));
    }
    for (const QString &text : ignore)
        m_ignored.push_back(ignoring(text));
    for (Pattern &watched : m_watched) {
        for (std::size_t size = namesOf(watched.base).size(); size > 1 && watched.heedsGit; --size) {
            const Names folderAbove = namesOf(watched.base).first(size);
            if (gitFolder(folderAbove).isTop)
                break;
            watched.heedsGit = !gitIgnores(folderAbove, true);
        }
    }
}

bool Selection::selects(const QStringList &file) {
    const Names path = namesOf(file);
    return std::ranges::any_of(m_watched, [&](const Pattern &watched) {
        for (std::size_t size = path.size(); size >= namesOf(watched.base).size() && size > 0; --size) {
            if (watched.matches(path.first(size), size < path.size()))
                return !isIgnoredBelow(watched, path, false);
        }
        return false;
    });
}

bool Selection::mayHold(const QStringList &folder) {
    const Names path = namesOf(folder);
    const auto reaches = [&](const Pattern &watched) {
        const Names base = namesOf(watched.base);
        if (!beginsWith(path, base))
            return false;
        bool leadsOn = !watched.glob || watched.glob->mayMatchInside(path.subspan(base.size()));
        for (std::size_t size = path.size(); size > base.size() && !leadsOn; --size)
            leadsOn = watched.matches(path.first(size), true);
        return leadsOn && !isIgnoredBelow(watched, path, true);
    };
    return spellsOut(folder) || std::ranges::any_of(m_watched, reaches);
}

bool Selection::ignoresAsFolder(const QStringList &path) {
    return !spellsOut(path) && isIgnored(namesOf(path), true, true) && !mayHold(path);
}

bool Selection::spellsOut(const QStringList &path) const {
    return std::ranges::any_of(
        m_watched, [&](const Pattern &watched) { return beginsWith(namesOf(watched.base), namesOf(path)); });
}

QStringList Selection::tops() const {
    const QStringList own = splitPath(m_folder);
    QStringList folders;
    for (const Pattern &watched : m_watched) {
        Names top = namesOf(watched.base);
        if (beginsWith(top, namesOf(own))) {
            top = namesOf(own);
        } else if (!beginsWith(namesOf(own), top)) {
            do
                top = top.first(std::max<std::size_t>(top.size() - 1, 1));
            while (top.size() > 1 && !QFileInfo(folderText(top)).isDir());
        }
        folders.append(folderText(top));
    }
    folders.sort();
    folders.removeDuplicates();
    return folders;
}

bool Selection::Pattern::matches(Names path, bool isFolder) const {
    const Names start = namesOf(base);
    if (!beginsWith(path, start))
        return false;
    return glob ? path.size() > start.size() && glob->matches(path.subspan(start.size()), isFolder)
                : path.size() == start.size();
}

Selection::Pattern Selection::anchored(const QString &text) const {
    const QStringList parts = text.split(u'/');
    const qsizetype plain =
        std::ranges::find_if(parts, [](const QString &part) { return hasWildcard(part); }) - parts.begin();
    const QString fixed = parts.first(plain).join(u'/');
    // As in .gitignore, a / in front stands for the folder itself, unless the path is there only as an absolute one.
    const QString within = m_folder + u'/' + fixed;
    const bool absolute = QDir::isAbsolutePath(fixed) && !QFileInfo::exists(within) && QFileInfo::exists(fixed);
    Pattern pattern{.base = splitPath(absolute ? fixed : within)};
    if (plain < parts.size())
        pattern.glob = Glob(plain == 0 ? text : u'/' + parts.sliced(plain).join(u'/'));
    return pattern;
}

Selection::Pattern Selection::ignoring(const QString &text) const {
    const bool negated = text.startsWith(u'!');
    const QString body = text.sliced(negated ? 1 : 0);
    const bool atAnyDepth = !body.left(body.size() - 1).contains(u'/');
    Pattern pattern = atAnyDepth ? Pattern{.glob = Glob(body)} : anchored(body);
    pattern.negated = negated;
    return pattern;
}

bool Selection::isIgnoredBelow(const Pattern &watched, Names path, bool isFolder) {
    for (std::size_t size = path.size(); size > namesOf(watched.base).size(); --size) {
        if (isIgnored(path.first(size), isFolder || size < path.size(), watched.heedsGit))
            return true;
    }
    return false;
}

bool Selection::isIgnored(Names path, bool isFolder, bool heedsGit) {
    for (auto pattern = m_ignored.crbegin(); pattern != m_ignored.crend(); ++pattern) {
        if (pattern->matches(path, isFolder))
            return !pattern->negated;
    }
    return heedsGit && gitIgnores(path, isFolder);
}

bool Selection::gitIgnores(Names path, bool isFolder) {
    for (std::size_t size = path.size() - 1; size > 0; --size) {
        const GitFolder &folder = gitFolder(path.first(size));
        for (auto glob = folder.ignored.crbegin(); glob != folder.ignored.crend(); ++glob) {
            if (glob->matches(path.subspan(size), isFolder))
                return !glob->isNegated();
        }
        if (folder.isTop)
            break;
    }
    return false;
}

const Selection::GitFolder &Selection::gitFolder(Names folder) {
    const QString text = folderText(folder);
    auto known = m_git.find(text);
    if (known == m_git.end())
        known = m_git.insert(text, {readGitignore(text + ".gitignore"), QFileInfo::exists(text + ".git")});
    return *known;
}

} // namespace lastcall::watch
