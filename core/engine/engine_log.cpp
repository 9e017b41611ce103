#include "core/engine/engine_log.h"

#include "core/logs/log_format.h"
#include "core/store/log_reader.h"

namespace lastcall::engine {

EngineLog::EngineLog(const store::StackPaths &paths, config::Logs limits)
    : m_writer(paths.logFolder().toStdString() + '/' +
                   logs::fileName(store::engineLogName.toStdString(), logs::Stream::Main),
               limits.maxBytes, limits.keep) {}

void EngineLog::add(const QString &line) {
    if (m_unwritten.empty())
        QMetaObject::invokeMethod(this, &EngineLog::flush, Qt::QueuedConnection);
    m_unwritten += line.toStdString() + '\n';
}

void EngineLog::flush() {
    if (m_unwritten.empty())
        return;
    if (const auto cause = m_writer.write(std::exchange(m_unwritten, {})))
        emit failed(QString::fromStdString(*cause));
}

} // namespace lastcall::engine
