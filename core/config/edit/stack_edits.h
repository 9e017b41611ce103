#pragma once

#include "core/config/edit/document.h"
#include "core/config/stack.h"

namespace lastcall::edit {

/// The keys under which a stack file keeps its entries.
inline const QString servicesKey = QStringLiteral("services");
inline const QString hooksKey = QStringLiteral("hooks");

/// The names in a `depends_on`, `after` or `before`, however it is written.
QStringList namesIn(const QVariant &references);
/// The same references, written the same way, for other names. Invalid when there are none.
QVariant withNames(const QVariant &references, const QStringList &names);

/// A service or a hook as a map, also where it is written as its command alone. `section` is servicesKey or hooksKey.
QVariantMap entryIn(const Document &document, const QString &section, const QString &name);
/// Adds the entry, or changes those of its keys that differ.
Problem setEntry(Document &document, const QString &section, const QString &name, const QVariantMap &entry);

/// These also follow the name into every `depends_on`, `after` and `before`.
Problem renameEntry(Document &document, const QString &section, const QString &name, const QString &newName);
Problem removeEntry(Document &document, const QString &section, const QString &name);

/// A stack file as it was at one moment. One that does not exist yet has no bytes.
struct FileState {
    QString path;
    QByteArray bytes;
    Problem problem; ///< It could not be read.
};

FileState readFileState(const QString &path);

/// The first error that the stack would have if its file held this document.
Problem checkDocument(const Document &document, const QString &path, const config::Variables &environment);

struct Saved {
    enum class Result { Written, Invalid, ChangedMeanwhile, Failed };
    Result result = Result::Written;
    QString message;
};

/// Replaces the file atomically, if the document is a valid stack and the file is still as in `original`.
/// A link is followed, and the file keeps its permissions.
Saved saveDocument(const Document &document, const FileState &original, const config::Variables &environment);

/// False for a Procfile and other tools' files, which can be run and converted, but not edited.
bool isOwnFormat(const FileState &file);

struct Converted {
    QString path;
    Problem problem;
};

/// Writes a lastcall.yaml with the same meaning beside another tool's file, unless there is one already.
Converted convertFile(const FileState &file, const config::Variables &environment);

} // namespace lastcall::edit
