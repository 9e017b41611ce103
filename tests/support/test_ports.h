#pragma once

#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QTcpServer>

namespace lastcall::test {

/// One that the system has just handed out as free, for IPv4 and IPv6 alike.
inline QString freePort() {
    QTcpServer server;
    server.listen(QHostAddress::Any);
    return QString::number(server.serverPort());
}

inline bool hasIpv6() {
    return QTcpServer().listen(QHostAddress::LocalHostIPv6);
}

/// The command of tests/support/server/main.cpp, as a YAML list.
inline QString serverCommand(const QStringList &arguments) {
    return QJsonDocument(QJsonArray::fromStringList(QStringList{testProgram("test-server")} + arguments))
        .toJson(QJsonDocument::Compact);
}

/// Whether a test-server in the stack's folder comes to listen on this port.
[[nodiscard]] inline bool serverListens(const ScratchStack &stack, const QString &port) {
    return eventually([&] { return !stack.read(port + ".listening").isEmpty(); });
}

/// Starts a test-server that is no service.
inline QProcess &startStranger(ScratchStack &stack, const QString &address, const QString &port) {
    return stack.spawn(testProgram("test-server"), {address, port}, "stranger.out");
}

} // namespace lastcall::test
