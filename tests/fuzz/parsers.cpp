#include "tests/fuzz/parsers.h"

#include "tests/fuzz/file_promises.h"
#include "tests/fuzz/screen_promises.h"
#include "tests/fuzz/wire_promises.h"

#include <QMap>

#include <memory>

namespace lastcall::fuzz {
namespace {

/// Each input is tried as each of these files.
Parser fileParser(const QStringList &names) {
    Parser parser;
    std::vector<std::shared_ptr<FilePromises>> formats;
    for (const QString &name : names) {
        QFile file(LASTCALL_SAMPLES "/" + name);
        if (!file.open(QIODevice::ReadOnly))
            qFatal("cannot read %s", qPrintable(file.fileName()));
        // Without the key that names files, which would rule the input out.
        parser.samples.append(file.readAll().replace("env_file", "x-file"));
        formats.push_back(std::make_shared<FilePromises>(name));
    }
    parser.check = [formats](const QByteArray &bytes) {
        Verdict all;
        for (const auto &format : formats) {
            const Verdict verdict = format->check(bytes);
            all = {all.loaded || verdict.loaded, all.broken + verdict.broken};
        }
        return all;
    };
    return parser;
}

const QMap<QString, Parser (*)()> &parserTable() {
    static const QMap<QString, Parser (*)()> table{
        {"stack_file", [] { return fileParser({"lastcall.yaml"}); }},
        {"env_file", [] { return fileParser({"dot.env"}); }},
        {"procfile",
         [] {
             return fileParser({"Procfile", "dot.foreman"});
         }},
        {"process_compose", [] { return fileParser({"process-compose.yaml"}); }},
        {"supervisord", [] { return fileParser({"supervisord.conf"}); }},
        {"control",
         [] {
             return Parser{sampleRequests(), checkRequest};
         }},
        {"screen",
         [] {
             return Parser{sampleTerminalOutput(), checkTerminalOutput};
         }},
        {"keeper",
         [] {
             return Parser{sampleKeeperStreams(), checkKeeperStream};
         }},
    };
    return table;
}

} // namespace

QStringList parserNames() {
    return parserTable().keys();
}

Parser parserNamed(const QString &name) {
    const auto make = parserTable().value(name);
    return make ? make() : Parser();
}

} // namespace lastcall::fuzz
