#include "core/projects/survey.h"

#include "core/config/expansion.h"

#include <QDir>
#include <QRegularExpression>
#include <QStandardPaths>

#include <algorithm>

namespace lastcall::projects {
namespace {

/// One that can be typed after a verb with no quotes, and that a stack file takes for nothing else.
QString plainName(QString name) {
    constexpr qsizetype longest = 30;
    static const QRegularExpression others(R"([^\p{L}\p{N}_]+)");
    static const QRegularExpression edges("^-|-$");
    name = QString::fromUcs4(name.toStdU32String().substr(0, longest).c_str()).replace(others, "-").remove(edges);
    if (name.startsWith(u"x-"))
        name[1] = u'_';
    return name.isEmpty() ? "app" : name;
}

bool isSideShow(const QString &folder) {
    static const QStringList names{"doc",  "docs",  "example", "examples", "sample",  "samples",
                                   "test", "tests", "e2e",     "tools",    "scripts", "fixtures"};
    return names.contains(folder.section(u'/', 0, 0), Qt::CaseInsensitive);
}

} // namespace

bool Survey::isOnPath(const QString &program) const {
    const QStringList folders =
        m_environment.value(config::spellingIn(m_environment, "PATH")).split(QDir::listSeparator(), Qt::SkipEmptyParts);
    return !folders.isEmpty() && !QStandardPaths::findExecutable(program, folders).isEmpty();
}

QStringList Survey::script(const Folder &folder, const QString &way, const QString &interpreter) const {
    const bool runs = !isForWindows() && QFileInfo(folder.path(way)).isExecutable();
    return runs ? QStringList{way} : QStringList{interpreter, way};
}

QString Survey::freeName(const QString &wanted) const {
    QString name = wanted;
    // "lastcall" is the name of the engine's own log.
    for (int number = 2; m_names.contains(name.toLower()) || name.toLower() == u"lastcall"; ++number)
        name = wanted + u'-' + QString::number(number);
    return name;
}

QString Survey::add(const Folder &folder, const QString &source, Candidate candidate, bool keepsName) {
    const auto isTaken = [this](const QString &name) { return m_names.contains(plainName(name).toLower()); };
    if (!folder.isRoot() && (!keepsName || isTaken(candidate.name))) {
        const bool first = candidate.role != Role::Setup && !keepsName && !isTaken(folder.name());
        candidate.name = first ? folder.name() : folder.name() + u'-' + candidate.name;
    }
    candidate.name = freeName(plainName(candidate.name));
    candidate.folder = folder.relative();
    candidate.source = folder.relative(source);
    candidate.chosen = candidate.chosen && !isSideShow(folder.relative());
    m_names.insert(candidate.name.toLower());
    m_candidates.append(candidate);
    return candidate.name;
}

void Survey::withdraw(const Folder &folder, Role role, const QString &kept) {
    m_candidates.removeIf([&](const Candidate &each) {
        return each.folder == folder.relative() && each.role == role && each.source != folder.relative(kept);
    });
}

bool Survey::claimPort(int port) {
    const bool isFree = !m_ports.contains(port);
    m_ports.insert(port);
    return isFree;
}

int Survey::freePort(int usual) {
    while (!claimPort(usual))
        ++usual;
    return usual;
}

void Survey::cover(const Folder &folder, const QString &mark) {
    m_covered.insert({folder.relative(), mark});
}

void Survey::coverNamedIn(const Folder &folder, const QString &commands) {
    for (const Folder &child : folder.children()) {
        const QRegularExpression entered(
            R"((?:\b(?:cd|pushd)\s+|\s(?:--prefix|--cwd|--dir|--project|-C)[\s=]+)["']?(?:\./)?)" +
            QRegularExpression::escape(child.name()) + R"((?![\w.-]))");
        if (commands.contains(entered) || (child.has("manage.py") && commands.contains(child.name() + "/manage.py")))
            cover(child);
    }
}

bool Survey::isCovered(const Folder &folder, const QString &mark) const {
    return m_covered.contains({folder.relative(), {}}) || m_covered.contains({folder.relative(), mark});
}

void Survey::noteContainerOf(const Folder &folder, const QString &composeFile) {
    m_containers.insert(folder.relative(), composeFile);
}

QList<Candidate> Survey::candidates() const {
    QList<Candidate> all = m_candidates;
    QSet<QString> needed;
    for (Candidate &each : all) {
        if (each.role > Role::Backing && m_containers.contains(each.folder)) {
            each.chosen = false;
            each.comment += u' ' + ProjectText::tr("%1 runs this folder too.").arg(m_containers[each.folder]);
        }
        if (each.chosen)
            needed.unite({each.needs.begin(), each.needs.end()});
    }
    for (Candidate &each : all)
        if (each.role == Role::Setup)
            each.chosen = needed.contains(each.name);
    std::ranges::stable_sort(all, {}, &Candidate::role);
    return all;
}

} // namespace lastcall::projects
