#pragma once

#include "core/projects/proposal.h"

#include <QTemporaryDir>

namespace lastcall::test {

/// Each file's path, with its text.
using SampleFiles = QMap<QString, QString>;

/// A scratch folder named "shop" with some files, and what is proposed for it.
class SampleProject {
public:
    /// `within` is the folder of those to look at.
    explicit SampleProject(const SampleFiles &files, projects::Platform platform = projects::Platform::Posix,
                           const QString &within = {});

    /// "name: command" for each service, with "; " between. One that is not chosen is in brackets.
    QString summary() const;
    QString notes() const { return proposal.notes.join('\n'); }
    /// The proposal's text, read back. An error fails the test.
    config::Stack stack() const;
    config::Service service(const QString &name) const;
    /// The names of those that it waits for, with spaces between. One that it only follows is in brackets.
    QString dependencies(const QString &name) const;

    projects::Proposal proposal;

private:
    QTemporaryDir m_scratch;
};

} // namespace lastcall::test
