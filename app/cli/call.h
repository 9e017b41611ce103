#pragma once

#include "core/config/stack.h"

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

    /// From -f; else the file that is found from this folder; else the one whose service or hook this is.
    QString stackFile() const;
};

void print(const QString &text);
void printJson(const QJsonObject &json);
/// Prints "lastcall: message" on standard error, and returns `status`.
int fail(int status, const QString &message);

/// Reads the stack file, and prints its errors and warnings.
std::optional<config::Stack> loadOrExplain(const QString &file);

} // namespace lastcall::cli
