#include "core/store/report_archive.h"

#include "core/store/replace_file.h"

#include <QDir>
#include <QFile>
#include <QJsonDocument>

namespace lastcall::store {
namespace {

constexpr int numberWidth = 8;
constexpr int reportsLearntFrom = 5;

/// Newest first. Reports are numbered, not dated, since the clock may be set back.
QStringList reportFiles(const QDir &folder) {
    QStringList files = folder.entryList(QDir::Files, QDir::Name | QDir::Reversed);
    files.removeIf([](const QString &file) { return !file.endsWith(".json") || file.left(numberWidth).toInt() <= 0; });
    return files;
}

} // namespace

std::optional<QString> saveReport(const StackPaths &paths, const Report &report) {
    if (auto problem = makePrivateFolder(paths.reportFolder()))
        return problem;
    QDir folder(paths.reportFolder());
    const QStringList older = reportFiles(folder);
    const int number = older.isEmpty() ? 1 : older.first().left(numberWidth).toInt() + 1;
    const QString name = QString::number(number).rightJustified(numberWidth, '0') + ".json";
    if (auto problem = replaceFile(folder.filePath(name), toJsonText(report).line()))
        return problem;
    for (qsizetype index = reportsKept - 1; index < older.size(); ++index)
        folder.remove(older[index]);
    return std::nullopt;
}

QList<Report> loadReports(const StackPaths &paths, int limit) {
    const QDir folder(paths.reportFolder());
    QList<Report> reports;
    for (const QString &name : reportFiles(folder)) {
        if (reports.size() >= limit)
            break;
        QFile file(folder.filePath(name));
        if (!file.open(QIODevice::ReadOnly))
            continue;
        if (auto report = reportFromJson(QJsonDocument::fromJson(file.readAll()).object()))
            reports.append(std::move(*report));
    }
    return reports;
}

QHash<QString, Duration> loadPastNeeds(const StackPaths &paths) {
    QHash<QString, Duration> needs;
    for (const Report &report : loadReports(paths, reportsLearntFrom)) {
        for (const StepReport &step : report.steps) {
            const bool ownEnd = step.outcome == Outcome::Done || step.outcome == Outcome::Failed;
            if (ownEnd || step.cut == hooks::Cut::Reserve || step.cut == hooks::Cut::Deadline)
                needs[step.name] = std::max(needs.value(step.name), step.duration);
        }
    }
    return needs;
}

} // namespace lastcall::store
