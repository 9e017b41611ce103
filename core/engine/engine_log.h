#pragma once

#include "core/config/stack.h"
#include "core/logs/log_writer.h"
#include "core/store/stack_paths.h"

#include <QObject>

namespace lastcall::engine {

/// The engine's own messages, beside the services' logs. Lines are written from the event loop, several at once.
class EngineLog : public QObject {
    Q_OBJECT

public:
    EngineLog(const store::StackPaths &paths, config::Logs limits);

    void add(const QString &line);
    void flush();

signals:
    void failed(const QString &cause);

private:
    logs::LogWriter m_writer;
    std::string m_unwritten;
};

} // namespace lastcall::engine
