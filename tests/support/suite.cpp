#include "tests/support/suite.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QLocale>
#include <QTest>

#include <cstdio>
#include <map>

namespace lastcall::test {
namespace {

std::map<QString, SuiteFactory> &suites() {
    static std::map<QString, SuiteFactory> all;
    return all;
}

QString programSuffix() {
    return QCoreApplication::applicationFilePath().endsWith(".exe") ? ".exe" : "";
}

} // namespace

bool registerSuite(const char *name, SuiteFactory factory) noexcept {
    return suites().emplace(name, factory).second;
}

int runSuites() {
    QStringList arguments = QCoreApplication::arguments();
    const QString wanted = arguments.size() > 1 ? arguments.takeAt(1) : QString();
    if (!wanted.isEmpty() && !suites().contains(wanted)) {
        std::fprintf(stderr, "there is no suite named %s\n", qPrintable(wanted));
        return 2;
    }
    // What a test reads must not depend on the language of the machine.
    qputenv("LASTCALL_LANGUAGE", "en");
    QLocale::setDefault(QLocale::c());
    bool failed = false;
    for (const auto &[name, create] : suites())
        if (wanted.isEmpty() || name == wanted)
            failed |= QTest::qExec(create().get(), arguments) != 0;
    return failed ? 1 : 0;
}

QString sourcePath(const QString &relative) {
    return QFileInfo(LASTCALL_SOURCE_DIR "/" + relative).absoluteFilePath();
}

QString buildPath(const QString &relative) {
    return QFileInfo(LASTCALL_BUILD_DIR "/" + relative).absoluteFilePath();
}

QString productProgram(const QString &name) {
    return buildPath(qEnvironmentVariable("LASTCALL_TEST_PROGRAMS", "bin") + '/' + name + programSuffix());
}

QString testProgram(const QString &name) {
    return buildPath("testbin/" + name + programSuffix());
}

} // namespace lastcall::test
