#pragma once

#include "core/config/load.h"

#include <QTemporaryDir>

namespace lastcall::test {

/// A scratch folder of files to load, with a space and an accent in its name.
class Project {
public:
    Project();

    QString folder() const { return m_folder; }
    QString path(const QString &name) const { return m_folder + u'/' + name; }
    void write(const QString &name, const QByteArray &bytes) const;

    /// Writes the file and loads it with `environment`.
    config::Loaded load(const QByteArray &bytes, const QString &name = "lastcall.yaml") const;
    /// The same, but errors fail the test.
    config::Stack stack(const QByteArray &bytes, const QString &name = "lastcall.yaml") const;

    config::Variables environment;

private:
    QTemporaryDir m_scratch;
    QString m_folder;
};

/// One line for each, as "name:line: message" without the file's folder.
QString said(const QList<config::Diagnostic> &diagnostics);

/// Fails the test if there is no such service.
config::Service serviceOf(const config::Stack &stack, const QString &name);

/// Each as "name:line".
QStringList placesOf(const QList<config::Diagnostic> &diagnostics);

QByteArray contentsOf(const QString &path);

/// A file of tests/unit/config/samples, with LF at the end of each line.
QByteArray sample(const QString &name);
/// The samples that are stacks: one of each format.
QStringList sampleStacks();

} // namespace lastcall::test

#define VERIFY_CONTAINS(text, part) QVERIFY2((text).contains(part), qPrintable(text))
