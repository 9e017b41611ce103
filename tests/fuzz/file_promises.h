#pragma once

#include "tests/fuzz/verdict.h"

#include <QTemporaryDir>

namespace lastcall::fuzz {

/// What must hold whatever bytes a file has. There is a stack or there are errors; a stack reads back equal from the
/// journal and from what `import` prints; and no text of it becomes syntax in a systemd unit.
class FilePromises {
public:
    /// `name` is that of a file in tests/unit/config/samples, and stands for its format.
    explicit FilePromises(QString name);

    /// Passes over input that could make us read outside the scratch folder.
    Verdict check(const QByteArray &bytes) const;

private:
    void write(const QString &name, const QByteArray &bytes) const;

    QString m_name;
    QTemporaryDir m_folder;
};

} // namespace lastcall::fuzz
