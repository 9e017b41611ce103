#pragma once

#include "core/config/load.h"
#include "core/ports/ledger.h"

#include <QCommandLineParser>
#include <QJsonObject>

namespace lastcall::cli {

/// Exit statuses, besides 128 + a signal's number and that of an `ends_stack` service.
enum Status { Success = 0, Failure = 1, BadCall = 2 };

/// A command line that has been parsed for its verb.
struct Call {
    const QCommandLineParser &options;
    QStringList words;   ///< What follows the verb, less the options.
    QStringList command; ///< What follows "--".

    /// The file that -f names. Else the one that is found from searchFolder(). Else LASTCALL_FILE, which services and
    /// hooks have. Else a lastcall.yaml there, which does not exist.
    QString stackFile() const;
    /// The folder that -f names, or the current one if there is no -f. Empty if -f names a file.
    QString searchFolder() const;
};

void print(const QString &text);
void printJson(const QJsonObject &json);
/// Prints "lastcall: message" on standard error.
void warn(const QString &message);
/// Calls warn(), and returns `status`.
int fail(int status, const QString &message);

/// Reads the stack file, and prints its errors and warnings.
std::optional<config::Stack> loadOrExplain(const QString &file, ports::LedgerUse use = ports::LedgerUse::Read);
/// The same, with all that the load has found.
config::Loaded loadAndExplain(const QString &file, ports::LedgerUse use = ports::LedgerUse::Read);
/// Prints the errors and warnings of a load.
void explain(const config::Loaded &loaded);

} // namespace lastcall::cli
