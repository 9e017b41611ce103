#pragma once

#include <QString>
#include <QStringList>

#include <optional>
#include <span>

namespace lastcall::watch {

/// The names that lead from a folder to something inside it.
using Names = std::span<const QString>;

/// One pattern as in .gitignore: `*`, `?`, `[a-z]` and `**`, a `!` in front to negate, a `/` at the end for folders
/// only. A pattern with no other `/` matches at any depth. Matching takes time in proportion to the sizes of the
/// pattern and the path, whatever the pattern.
class Glob {
public:
    /// Takes any text, as git does. What globProblem() would refuse may match nothing.
    explicit Glob(QStringView pattern);

    bool isNegated() const { return m_negated; }
    bool matches(Names path, bool isFolder) const;
    /// Whether something inside `folder` could match.
    bool mayMatchInside(Names folder) const;

private:
    QStringList m_parts; ///< One for each name, or "**" for any number of names.
    bool m_negated = false;
    bool m_foldersOnly = false;
};

bool hasWildcard(QStringView pattern);

/// Why `pattern` cannot be meant as it is written, as a clause that can follow a colon; nothing if it is sound.
std::optional<QString> globProblem(const QString &pattern);

} // namespace lastcall::watch
