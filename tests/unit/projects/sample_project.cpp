#include "tests/unit/projects/sample_project.h"

#include "core/config/load.h"
#include "core/projects/stack_text.h"

#include <QDir>
#include <QTest>

namespace lastcall::test {

SampleProject::SampleProject(const SampleFiles &files, projects::Platform platform, const QString &within) {
    const QDir folder(m_scratch.filePath("shop"));
    for (auto each = files.begin(); each != files.end(); ++each) {
        QFile file(folder.filePath(each.key()));
        QVERIFY(QDir().mkpath(QFileInfo(file).path()) && file.open(QIODevice::WriteOnly));
        file.write(each.value().toUtf8());
    }
    proposal = projects::propose(folder.filePath(within), {}, platform);
}

QString SampleProject::summary() const {
    QStringList parts;
    for (const projects::Candidate &each : proposal.services) {
        const QString text = each.name + ": " + each.command.shell + each.command.arguments.join(' ');
        parts.append(each.chosen ? text : '(' + text + ')');
    }
    return parts.join("; ");
}

config::Stack SampleProject::stack() const {
    const QString text = projects::stackText(proposal);
    const config::Loaded loaded = config::parseStack(text.toUtf8(), proposal.folder + "/lastcall.yaml", {});
    if (!loaded.stack)
        QTest::qFail(qPrintable(loaded.errors.first().text() + '\n' + text), __FILE__, __LINE__);
    return loaded.stack.value_or(config::Stack());
}

config::Service SampleProject::service(const QString &name) const {
    for (const config::Service &each : stack().services)
        if (each.name == name)
            return each;
    QTest::qFail(qPrintable("there is no " + name + " in " + summary()), __FILE__, __LINE__);
    return {};
}

QString SampleProject::dependencies(const QString &name) const {
    QStringList names;
    for (const config::Dependency &each : service(name).dependsOn)
        names.append(each.condition == config::Dependency::Condition::Order ? '(' + each.name + ')' : each.name);
    return names.join(' ');
}

} // namespace lastcall::test
