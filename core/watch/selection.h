#pragma once

#include "core/watch/glob.h"

#include <QHash>

#include <vector>

namespace lastcall::watch {

/// Which files a watch is about. Its paths are absolute, and split at each `/`.
///
/// What a watched pattern spells out before its first wildcard is its *base*. Only names below the base can be
/// ignored, so `node_modules/mine` is watched though `node_modules` is not. The watch's own `ignore` has the first
/// word, then the usual list of tools' and editors' files, then the .gitignore files.
class Selection {
public:
    /// `folder` is the service's, to which the patterns are relative. Each .gitignore is read when it is first needed.
    Selection(const QString &folder, const QStringList &paths, const QStringList &ignore);

    bool selects(const QStringList &file);
    /// Whether a selected file could be anywhere within `folder`.
    bool mayHold(const QStringList &folder);
    bool ignoresAsFolder(const QStringList &path);
    /// Whether a pattern spells out this path, as its base or on the way there.
    bool spellsOut(const QStringList &path) const;

    /// The folders from which all that is selected can be reached, and in which a missing base would appear. Each
    /// ends in `/`.
    QStringList tops() const;

private:
    struct Pattern {
        QStringList base;
        std::optional<Glob> glob; ///< For the names below the base. With none, it is about the base itself.
        bool negated = false;
        bool heedsGit = true; ///< False if git ignores the base, which was asked for all the same.

        bool matches(Names path, bool isFolder) const;
    };
    struct GitFolder {
        std::vector<Glob> ignored;
        bool isTop = false; ///< Of a repository.
    };

    Pattern anchored(const QString &text) const;
    Pattern ignoring(const QString &text) const;
    bool isIgnoredBelow(const Pattern &watched, Names path, bool isFolder);
    bool isIgnored(Names path, bool isFolder, bool heedsGit);
    bool gitIgnores(Names path, bool isFolder);
    const GitFolder &gitFolder(Names folder);

    QString m_folder;
    std::vector<Pattern> m_watched;
    std::vector<Pattern> m_ignored; ///< The last that matches counts.
    QHash<QString, GitFolder> m_git;
};

} // namespace lastcall::watch
