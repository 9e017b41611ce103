// libFuzzer's entry points. LASTCALL_FUZZ_PARSER names the parser, and the last argument is the corpus or one input.

#include "tests/fuzz/parsers.h"

#include <QDir>

#include <cstdint>

namespace {

const lastcall::fuzz::Parser &chosenParser() {
    static const auto parser = lastcall::fuzz::parserNamed(qEnvironmentVariable("LASTCALL_FUZZ_PARSER"));
    return parser;
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer declares these.
extern "C" int LLVMFuzzerInitialize(int *count, char ***arguments) {
    if (!chosenParser().check)
        qFatal("Set LASTCALL_FUZZ_PARSER to one of: %s", qPrintable(lastcall::fuzz::parserNames().join(' ')));
    const QDir corpus(QString::fromLocal8Bit((*arguments)[*count - 1]));
    int number = 0;
    for (const QByteArray &sample : chosenParser().samples) {
        QFile file(corpus.filePath("sample-" + QString::number(++number)));
        if (corpus.exists() && file.open(QIODevice::WriteOnly))
            file.write(sample);
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
    const QByteArray bytes = QByteArrayView(data, static_cast<qsizetype>(size)).toByteArray();
    if (const QString broken = chosenParser().check(bytes).broken; !broken.isEmpty())
        qFatal("%s", qPrintable(broken));
    return 0;
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
