#include "core/watch/glob.h"

#include <algorithm>

namespace lastcall::watch {
namespace {

constexpr QStringView anyDepth = u"**";

/// The place of the `]` that closes the set which opens at `open`, or -1.
qsizetype endOfSet(QStringView pattern, qsizetype open) {
    qsizetype at = open + 1;
    if (at < pattern.size() && (pattern[at] == u'!' || pattern[at] == u'^'))
        ++at;
    for (const qsizetype first = at; at < pattern.size(); ++at) {
        if (pattern[at] == u'\\')
            ++at;
        else if (pattern[at] == u']' && at != first)
            return at;
    }
    return -1;
}

/// `set` is what stands between the brackets.
bool setContains(QStringView set, QChar character) {
    const bool inverted = set.startsWith(u'!') || set.startsWith(u'^');
    qsizetype at = inverted ? 1 : 0;
    const auto take = [&] {
        if (set[at] == u'\\' && at + 1 < set.size())
            ++at;
        return set[at++];
    };
    while (at < set.size()) {
        const QChar low = take();
        QChar high = low;
        if (at + 1 < set.size() && set[at] == u'-') {
            ++at;
            high = take();
        }
        if (low <= character && character <= high)
            return !inverted;
    }
    return inverted;
}

/// The place after the item of `pattern` at `at`, if that item matches `character`; else -1.
qsizetype afterItem(QStringView pattern, qsizetype at, QChar character) {
    if (pattern[at] == u'?')
        return at + 1;
    if (pattern[at] == u'[') {
        const qsizetype end = endOfSet(pattern, at);
        return end >= 0 && setContains(pattern.sliced(at + 1, end - at - 1), character) ? end + 1 : -1;
    }
    if (pattern[at] == u'\\')
        ++at;
    if (at == pattern.size())
        return -1;
    return pattern[at] == character ? at + 1 : -1;
}

/// Matches a pattern of `patternSize` places against `textSize` items. Only the latest star is ever tried again, which
/// is enough, and keeps the time polynomial.
bool matchWithStars(qsizetype patternSize, qsizetype textSize, const auto &isStar, const auto &after) {
    qsizetype at = 0;
    qsizetype star = -1;
    qsizetype swallowed = 0;
    for (qsizetype item = 0; item < textSize;) {
        if (at < patternSize && isStar(at)) {
            star = at++;
            swallowed = item;
        } else if (const qsizetype next = at < patternSize ? after(at, item) : -1; next >= 0) {
            at = next;
            ++item;
        } else if (star >= 0) {
            at = star + 1;
            item = ++swallowed;
        } else {
            return false;
        }
    }
    while (at < patternSize && isStar(at))
        ++at;
    return at == patternSize;
}

bool nameMatches(QStringView pattern, QStringView name) {
    return matchWithStars(
        pattern.size(), name.size(), [&](qsizetype at) { return pattern[at] == u'*'; },
        [&](qsizetype at, qsizetype item) { return afterItem(pattern, at, name[item]); });
}

std::optional<QString> partProblem(QStringView part) {
    for (qsizetype at = 0; at < part.size(); ++at) {
        if (part[at] == u'\\') {
            ++at;
            if (at == part.size() || part[at].isLetterOrNumber())
                return "a \\ only escapes the sign after it; write / between folders";
        } else if (part[at] == u'[') {
            if (part.sliced(at).startsWith(u"[[:"))
                return "classes such as [[:digit:]] are not known; write a range such as [0-9]";
            at = endOfSet(part, at);
            if (at < 0)
                return "a [ is never closed; write \\[ for the sign itself";
        } else if (part[at] == u'{' && part.sliced(at).contains(u',')) {
            return "a list in braces is not known; write one pattern for each choice";
        }
    }
    return std::nullopt;
}

} // namespace

Glob::Glob(QStringView pattern) : m_negated(pattern.startsWith(u'!')), m_foldersOnly(pattern.endsWith(u'/')) {
    pattern = pattern.sliced(m_negated ? 1 : 0).chopped(m_foldersOnly ? 1 : 0);
    if (!pattern.contains(u'/') && pattern != u"." && !pattern.isEmpty())
        m_parts.append(anyDepth.toString());
    for (const QStringView part : pattern.split(u'/', Qt::SkipEmptyParts)) {
        if (part != u".")
            m_parts.append(part.toString());
    }
    // "a/**" is what is inside a, and not a itself.
    if (!m_parts.isEmpty() && m_parts.constLast() == anyDepth)
        m_parts.append("*");
}

bool Glob::matches(Names path, bool isFolder) const {
    if (m_foldersOnly && !isFolder)
        return false;
    // Most patterns fail at the last name.
    if (!m_parts.isEmpty() && (path.empty() || !nameMatches(m_parts.last(), path.back())))
        return false;
    return matchWithStars(
        m_parts.size(), std::ssize(path), [&](qsizetype at) { return m_parts[at] == anyDepth; },
        [&](qsizetype at, qsizetype item) { return nameMatches(m_parts[at], path[size_t(item)]) ? at + 1 : -1; });
}

bool Glob::mayMatchInside(Names folder) const {
    for (qsizetype at = 0; at < m_parts.size(); ++at) {
        if (at == std::ssize(folder) || m_parts[at] == anyDepth)
            return true;
        if (!nameMatches(m_parts[at], folder[size_t(at)]))
            return false;
    }
    return false;
}

bool hasWildcard(QStringView pattern) {
    return std::ranges::any_of(pattern, [](QChar sign) { return QStringView(u"*?[\\").contains(sign); });
}

std::optional<QString> globProblem(const QString &pattern) {
    const QStringView body = QStringView(pattern).sliced(pattern.startsWith(u'!') ? 1 : 0);
    if (body.trimmed().isEmpty())
        return "the pattern is empty";
    if (std::ranges::any_of(body, [](QChar sign) { return sign < u' '; }))
        return "a pattern cannot hold a line break or another control character";
    bool wild = false;
    for (const QStringView part : body.split(u'/')) {
        if (auto problem = partProblem(part))
            return problem;
        if (wild && part == u"..")
            return ".. cannot follow a wildcard";
        wild = wild || hasWildcard(part);
    }
    return std::nullopt;
}

} // namespace lastcall::watch
