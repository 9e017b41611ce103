#pragma once

#include <QObject>
#include <QString>

#include <memory>

namespace lastcall::test {

using SuiteFactory = std::unique_ptr<QObject> (*)();

bool registerSuite(const char *name, SuiteFactory factory) noexcept;

/// Runs the suite that the first argument names, with the rest as Qt Test's arguments; with none, every suite.
int runSuites();

/// A path below the root of the checkout.
QString sourcePath(const QString &relative);
/// A path below the build folder.
QString buildPath(const QString &relative);
/// One of the product's programs, such as "lastcall".
QString productProgram(const QString &name);
/// A program that is built for the tests.
QString testProgram(const QString &name);

} // namespace lastcall::test

#define LASTCALL_TEST(Class, name)                                                                                     \
    [[maybe_unused]] static const bool registered##Class =                                                             \
        lastcall::test::registerSuite(name, []() -> std::unique_ptr<QObject> { return std::make_unique<Class>(); });
