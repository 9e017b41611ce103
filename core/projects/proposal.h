#pragma once

#include "core/projects/survey.h"

namespace lastcall::projects {

/// The stack that a folder seems to want. Any choice of its services makes a valid stack file.
struct Proposal {
    QString folder; ///< Absolute.
    QList<Candidate> services;
    QStringList notes;       ///< What was skipped or is missing, each a sentence on one line.
    bool readsDotEnv = true; ///< False if the folder's `.env` would make the stack invalid.

    qsizetype chosenCount() const;
    /// Adds a line for the shell that the user has typed, as a chosen service with a name that no other has.
    void addCommand(const QString &line);
};

Platform thisPlatform();

/// Reads the files in the folder and one level down. Runs nothing and writes nothing.
Proposal propose(const QString &folder, const config::Variables &environment, Platform platform = thisPlatform());

/// Whether a file of this name stands for its folder's project, and is no stack itself, as package.json does.
bool isProjectFile(const QString &name);

/// The kinds of project that propose() knows.
QStringList knownKinds();

/// The text with a space for each character that would end a line or steer a terminal.
QString onOneLine(QString text);

} // namespace lastcall::projects
