// A service that listens: test-server ADDRESS PORT [OPTION...]
//
// It writes the file PORT.listening in its folder when it does, and adds what each connection sends to PORT.heard,
// after a line "connection". It answers as a web server would. If the port is taken, it says so and exits with 1.
//
//   after=FILE   listens only when the file exists
//   say=TEXT     prints this when it listens

#include "tests/support/server/socket_owner.h"

#include <QCoreApplication>
#include <QFile>
#include <QTcpServer>
#include <QTcpSocket>
#include <QThread>

#include <cstdio>

namespace {

void appendTo(const QString &path, const QByteArray &bytes) {
    if (QFile file(path); file.open(QIODevice::Append))
        file.write(bytes);
}

QString optionNamed(const QString &name) {
    for (const QString &word : QCoreApplication::arguments())
        if (word.startsWith(name + '='))
            return word.mid(name.size() + 1);
    return {};
}

void serve(QTcpSocket *socket, const QString &heard) {
    appendTo(heard, "connection\n");
    QObject::connect(socket, &QTcpSocket::disconnected, socket, &QObject::deleteLater);
    QObject::connect(socket, &QTcpSocket::readyRead, socket, [socket, heard] {
        appendTo(heard, socket->readAll());
        socket->write("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n");
        socket->disconnectFromHost();
    });
}

} // namespace

int main(int argc, char **argv) {
    const QCoreApplication application(argc, argv);
    const QString address = QCoreApplication::arguments().value(1);
    const QString port = QCoreApplication::arguments().value(2);
    for (const QString after = optionNamed("after"); !after.isEmpty() && !QFile::exists(after);)
        QThread::msleep(10);
    QTcpServer server;
    if (!server.listen(QHostAddress(address), port.toUShort())) {
        std::printf("cannot listen on %s:%s: address already in use\n", qPrintable(address), qPrintable(port));
        return 1;
    }
    lastcall::test::showOwnerOf(server.socketDescriptor());
    std::puts(qPrintable(optionNamed("say")));
    std::fflush(stdout);
    appendTo(port + ".listening", "yes");
    QObject::connect(&server, &QTcpServer::newConnection, &server, [&] {
        while (QTcpSocket *socket = server.nextPendingConnection())
            serve(socket, port + ".heard");
    });
    return QCoreApplication::exec();
}
