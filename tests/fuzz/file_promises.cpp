#include "tests/fuzz/file_promises.h"

#include "core/config/export/systemd_units.h"
#include "core/config/load.h"
#include "core/config/stack_json.h"

#include <QJsonDocument>
#include <QRegularExpression>

namespace lastcall::fuzz {
namespace {

bool mayLeaveTheFolder(QByteArray bytes) {
    static const QRegularExpression namesAFile("env_file|extends|include|procfile|root|env\\W*:[ \"']*[^\\s{[]");
    static const QRegularExpression leadsAway(R"([/\\~$%]|\.\.)");
    const QString text = QString::fromLatin1(bytes.replace('\0', ""));
    return text.contains(namesAFile) && text.contains(leadsAway);
}

bool mergesAsALocalFile(const QByteArray &bytes, const QString &path, const config::Variables &environment) {
    const config::Loaded loaded =
        config::parseStack("services:\n  db: x\n  web: {command: x, env: [A=1], depends_on: db, restart: always,\n"
                           "        ready: {tcp: 1}, watch: .}\nhooks: {sweep: x}\ngroups: {backend: [db]}\n",
                           bytes, path, environment);
    return loaded.stack.has_value() == loaded.errors.isEmpty();
}

QString strayUnitLine(const config::Stack &stack) {
    static const QRegularExpression sound(R"(\A(|# Written by .*"|\[\w+\]|[A-Z]\w+=([^%\r]|%%)*+(?<!\\))\z)");
    for (const auto &unit : config::systemd::unitsFor(stack).files)
        for (const QString &line : unit.text.split(u'\n'))
            if (line.size() < 1000 && !line.contains(sound))
                return "a unit has the line " + line;
    return {};
}

} // namespace

FilePromises::FilePromises(QString name) : m_name(std::move(name)) {
    write("Procfile", "web: a\nworker: b\n");
}

void FilePromises::write(const QString &name, const QByteArray &bytes) const {
    QFile file(m_folder.filePath(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size())
        qFatal("cannot write %s", qPrintable(file.fileName()));
}

Verdict FilePromises::check(const QByteArray &bytes) const {
    const config::Variables environment{{"A", "a $b"}, {"EMPTY", ""}, {"N", "2"}};
    const bool isEnvFile = m_name.endsWith(u".env");
    if (isEnvFile)
        write(".env", bytes);
    else if (mayLeaveTheFolder(bytes))
        return {};
    if (m_name == u"lastcall.yaml" && !mergesAsALocalFile(bytes, m_folder.filePath(m_name), environment))
        return {false, "as a local file, it must give either a stack or errors"};
    const auto [loaded, yaml] = isEnvFile ? config::importStack(m_folder.filePath("Procfile"), environment)
                                          : config::importStack(bytes, m_folder.filePath(m_name), environment);
    if (loaded.stack.has_value() != loaded.errors.isEmpty())
        return {false, "there must be either a stack or errors"};
    if (!loaded.stack)
        return {};
    const config::Stack &stack = *loaded.stack;

    const QByteArray journal = QJsonDocument(config::storedJson(stack)).toJson(QJsonDocument::Compact);
    if (config::storedStack(QJsonDocument::fromJson(journal).object()) != stack)
        return {true, "the stored stack differs: " + journal};

    config::Loaded again = config::parseStack(yaml.toUtf8(), m_folder.filePath("lastcall.yaml"), environment);
    if (again.stack)
        again.stack->file = stack.file;
    if (again.stack != stack)
        return {true, "the imported stack differs: " + again.errors.value(0).text() + u'\n' + yaml};
    return {true, strayUnitLine(stack)};
}

} // namespace lastcall::fuzz
