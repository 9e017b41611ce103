#pragma once

#include "core/config/edit/layers.h"
#include "core/config/stack.h"

namespace lastcall::edit {

/// A file as it was at one moment. One that does not exist yet has no bytes.
struct FileState {
    QString path;
    QByteArray bytes;
    Problem problem; ///< It could not be read.
};

struct FileStates {
    FileState shared;
    FileState local; ///< Its path is empty if the stack can have no local file.

    Problem problem() const { return shared.problem ? shared.problem : local.problem; }
    Layers layers() const { return {Document(shared.bytes), Document(local.bytes)}; }
};

FileState readFileState(const QString &path);
FileStates readFileStates(const QString &stackFile);

/// The first error that the stack would have if its files held these documents. It is an error too if the shared file
/// has come to need the local one.
Problem checkFiles(const Layers &layers, const FileStates &original, const config::Variables &environment);

/// The first warning that these documents would draw, and that the files did not draw already.
Problem newWarning(const Layers &layers, const FileStates &original, const config::Variables &environment);

struct Saved {
    enum class Result { Written, Invalid, ChangedMeanwhile, Failed };
    Result result = Result::Written;
    QString message;
};

/// Replaces each file that differs, atomically, if the stack is valid and both files are still as in `original`.
/// A link is followed, and a file keeps its permissions.
Saved saveFiles(const Layers &layers, const FileStates &original, const config::Variables &environment);

/// Whether the file, which need not exist yet, is in a git repository that does not ignore it. It waits for git.
bool gitWouldTrack(const QString &path);

/// False for a Procfile and other tools' files, which can be run and converted, but not edited.
bool isOwnFormat(const FileState &file);

struct Converted {
    QString path;
    Problem problem;
};

/// Writes a lastcall.yaml with the same meaning beside another tool's file, unless there is one already.
Converted convertFile(const FileState &file, const config::Variables &environment);

} // namespace lastcall::edit
