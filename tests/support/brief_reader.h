#pragma once

#include <QFile>

#include <chrono>
#include <thread>

namespace lastcall::test {

/// Holds a file open for a moment, as a virus scanner or an indexer does. Windows refuses to replace it meanwhile.
class BriefReader {
public:
    explicit BriefReader(const QString &path) : m_file(path), m_opened(m_file.open(QIODevice::ReadOnly)) {
        m_closer = std::thread([this] {
            std::this_thread::sleep_for(std::chrono::milliseconds(200));
            m_file.close();
        });
    }
    ~BriefReader() { m_closer.join(); }
    Q_DISABLE_COPY_MOVE(BriefReader)

    bool opened() const { return m_opened; }

private:
    QFile m_file;
    bool m_opened;
    std::thread m_closer;
};

} // namespace lastcall::test
