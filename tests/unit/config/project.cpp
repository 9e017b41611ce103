#include "tests/unit/config/project.h"

#include "tests/support/suite.h"

#include <QFileInfo>
#include <QTest>

namespace lastcall::test {

Project::Project() : m_folder(m_scratch.filePath("my café")) {
    QDir().mkpath(m_folder);
}

void Project::write(const QString &name, const QByteArray &bytes) const {
    QDir().mkpath(QFileInfo(path(name)).absolutePath());
    QFile file(path(name));
    QVERIFY(file.open(QIODevice::WriteOnly));
    QCOMPARE(file.write(bytes), bytes.size());
}

config::Loaded Project::load(const QByteArray &bytes, const QString &name) const {
    write(name, bytes);
    return config::loadStack(path(name), environment);
}

config::Stack Project::stack(const QByteArray &bytes, const QString &name) const {
    const config::Loaded loaded = load(bytes, name);
    [&] { QVERIFY2(loaded.stack, qPrintable(said(loaded.errors))); }();
    return loaded.stack.value_or(config::Stack());
}

QString said(const QList<config::Diagnostic> &diagnostics) {
    QString text;
    for (config::Diagnostic diagnostic : diagnostics) {
        diagnostic.file = QFileInfo(diagnostic.file).fileName();
        text += diagnostic.text() + u'\n';
    }
    return text;
}

config::Service serviceOf(const config::Stack &stack, const QString &name) {
    for (const config::Service &service : stack.services)
        if (service.name == name)
            return service;
    [&] { QFAIL(qPrintable("there is no service " + name)); }();
    return {};
}

QStringList placesOf(const QList<config::Diagnostic> &diagnostics) {
    QStringList places;
    for (const config::Diagnostic &diagnostic : diagnostics)
        places.append(QFileInfo(diagnostic.file).fileName() + u':' + QString::number(diagnostic.line));
    return places;
}

QByteArray sample(const QString &name) {
    return contentsOf(sourcePath("tests/unit/config/samples/" + name)).replace("\r\n", "\n");
}

QStringList sampleStacks() {
    return {"lastcall.yaml", "Procfile", "process-compose.yaml", "supervisord.conf"};
}

QByteArray contentsOf(const QString &path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace lastcall::test
