#include "core/config/values.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

namespace lastcall::config {
namespace {

struct Unit {
    const char *name;
    qint64 size;
};

/// The first of each size is the one that we write.
constexpr std::array<Unit, 7> timeUnits{
    {{"h", 3'600'000}, {"m", 60'000}, {"s", 1000}, {"ms", 1}, {"min", 60'000}, {"sec", 1000}, {"", 1000}}};
constexpr std::array<Unit, 11> sizeUnits{{{"", 1},
                                          {"b", 1},
                                          {"k", 1 << 10},
                                          {"kb", 1 << 10},
                                          {"kib", 1 << 10},
                                          {"m", 1 << 20},
                                          {"mb", 1 << 20},
                                          {"mib", 1 << 20},
                                          {"g", 1 << 30},
                                          {"gb", 1 << 30},
                                          {"gib", 1 << 30}}};

QStringView takeWhile(QStringView &text, bool (*matches)(QChar)) {
    const QStringView taken(text.begin(), std::find_if_not(text.begin(), text.end(), matches));
    text = text.sliced(taken.size()).trimmed();
    return taken;
}

/// A sum of numbers with units, such as "1m30s". A number without a unit stands alone.
std::optional<qint64> parseQuantity(QStringView text, std::span<const Unit> units, double most) {
    text = text.trimmed();
    double total = 0;
    bool first = true;
    do {
        bool valid = false;
        const double number = takeWhile(text, [](QChar c) { return c.isDigit() || c == u'.'; }).toDouble(&valid);
        const QStringView name = takeWhile(text, [](QChar c) { return c.isLetter(); });
        const auto unit = std::ranges::find_if(units, [&](const Unit &known) {
            return name.compare(QLatin1String(known.name), Qt::CaseInsensitive) == 0;
        });
        if (!valid || unit == units.end() || (name.isEmpty() && !(first && text.isEmpty())))
            return std::nullopt;
        total += number * static_cast<double>(unit->size);
        first = false;
    } while (!text.isEmpty());
    return total <= most ? std::optional<qint64>(std::llround(total)) : std::nullopt;
}

/// Insertions, deletions, changes and swaps of neighbours.
qsizetype editDistance(const QString &a, const QString &b) {
    std::vector<qsizetype> older(b.size() + 1);
    std::vector<qsizetype> previous(older);
    std::vector<qsizetype> row(older);
    std::iota(row.begin(), row.end(), 0);
    for (qsizetype i = 1; i <= a.size(); ++i) {
        older.swap(previous);
        previous.swap(row);
        row[0] = i;
        for (qsizetype j = 1; j <= b.size(); ++j) {
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
    }
    return row.back();
}

/// As "cmd" does "command", or "dep" does "depends_on".
bool abbreviates(const QString &brief, const QString &full) {
    if (brief.size() < 3 || !full.startsWith(brief.front()))
        return false;
    qsizetype at = 0;
    return std::ranges::all_of(brief, [&](QChar letter) { return (at = full.indexOf(letter, at) + 1) > 0; });
}

constexpr qsizetype longestName = 100;

} // namespace

std::optional<Duration> parseDuration(const QString &text) {
    const auto count = parseQuantity(text, timeUnits, static_cast<double>(longestDuration.count()));
    return count ? std::optional(Duration(*count)) : std::nullopt;
}

QString formatDuration(Duration duration) {
    if (duration == Duration::zero())
        return "0s";
    const Unit &unit = *std::ranges::find_if(timeUnits, [&](const Unit &u) { return duration.count() % u.size == 0; });
    const QString whole = QString::number(duration.count() / unit.size) + unit.name;
    const QString seconds = QString::number(static_cast<double>(duration.count()) / 1000, 'g', 12) + u's';
    return seconds.size() < whole.size() && duration > std::chrono::seconds(1) ? seconds : whole;
}

std::optional<qint64> parseSize(const QString &text) {
    return parseQuantity(text, sizeUnits, 1e15);
}

std::optional<QString> nameProblem(const QString &name) {
    if (name.trimmed().isEmpty())
        return "it is empty";
    if (name.toUtf8().size() > longestName)
        return QString("it is longer than %1 bytes").arg(longestName);
    if (std::ranges::any_of(name, [](QChar letter) { return letter.category() == QChar::Other_Control; }))
        return "it holds a control character";
    return std::nullopt;
}

std::optional<QString> nearest(const QString &word, const QStringList &candidates) {
    if (word.size() > longestName)
        return std::nullopt;
    const QString typed = word.toLower();
    const qsizetype allowed = std::clamp<qsizetype>((typed.size() + 1) / 3, 1, 3);
    qsizetype least = allowed + 2;
    std::optional<QString> best;
    for (const QString &candidate : candidates) {
        const QString known = candidate.toLower();
        const bool comparable = std::abs(known.size() - typed.size()) <= allowed;
        qsizetype distance = comparable ? std::min(editDistance(typed, known), allowed + 1) : allowed + 1;
        if (distance > allowed && abbreviates(typed, known))
            distance = typed.back() == known.back() && known.size() < 3 * typed.size() ? 0 : allowed + 1;
        else if (distance > allowed && (known.size() < 3 || !typed.startsWith(known)))
            continue;
        if (distance < least) {
            least = distance;
            best = candidate;
        }
    }
    return best;
}

QString displayText(const Command &command) {
    if (command.arguments.isEmpty())
        return command.shell;
    const auto isPlain = [](QChar c) { return c.isLetterOrNumber() || QStringView(u"_-+=/.,:@%").contains(c); };
    QStringList words;
    for (QString word : command.arguments) {
        const bool plain = !word.isEmpty() && std::ranges::all_of(std::as_const(word), isPlain);
        words.append(plain ? word : u'\'' + word.replace(u'\'', "'\\''") + u'\'');
    }
    return words.join(u' ');
}

} // namespace lastcall::config
