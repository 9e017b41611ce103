#pragma once

#include "tests/fuzz/verdict.h"

#include <QByteArrayList>
#include <QStringList>

#include <functional>

namespace lastcall::fuzz {

/// One of our parsers, for the property test and for libFuzzer.
struct Parser {
    QByteArrayList samples; ///< Good input to start from.
    std::function<Verdict(const QByteArray &)> check;
};

QStringList parserNames();
/// With no `check` if there is no such parser.
Parser parserNamed(const QString &name);

} // namespace lastcall::fuzz
