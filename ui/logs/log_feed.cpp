#include "ui/logs/log_feed.h"

#include "core/store/log_watcher.h"

namespace lastcall::ui {
namespace {

constexpr int linesAtFirst = 1000;
constexpr int linesAfterAGap = 100;
constexpr qint64 mostBacklog = qint64{1024} * 1024;
// Laying out text takes most of the GUI thread's time, so a batch is limited in everything that slows the layout.
constexpr qsizetype mostSpansInABatch = LogEntry::mostSpans;
constexpr qsizetype mostLettersInABatch = 12'000;

} // namespace

/// Lives on the feed's thread.
class LogFeed::Follower : public QObject {
public:
    using Deliver = std::function<void(const QList<LogEntry> &)>;

    Follower(store::StackPaths paths, QStringList names, Deliver deliver)
        : m_paths(std::move(paths)), m_names(std::move(names)), m_deliver(std::move(deliver)) {}

    void deliverNext() {
        if (!m_reader) {
            m_reader = std::make_unique<store::LogReader>(m_paths, m_names);
            m_watcher = std::make_unique<store::LogWatcher>(*m_reader);
            connect(m_watcher.get(), &store::LogWatcher::changed, this, &Follower::deliverNext);
            queue(m_reader->tail(linesAtFirst));
        }
        if (m_queue.isEmpty())
            readMore();
        if (!m_queue.isEmpty())
            m_deliver(takeBatch());
    }

private:
    void readMore() {
        QList<store::LogLine> lines = m_watcher->read(mostLettersInABatch);
        const bool farBehind = !lines.isEmpty() && m_reader->backlog() > mostBacklog;
        if (farBehind) {
            m_splitter = {};
            lines = m_reader->tail(linesAfterAGap);
        }
        queue(lines);
        if (!m_queue.isEmpty())
            m_queue.first().gapBefore = farBehind;
    }

    void queue(const QList<store::LogLine> &lines) {
        for (const store::LogLine &line : store::withRedrawsJoined(lines))
            m_splitter.append(line, m_queue);
    }

    QList<LogEntry> takeBatch() {
        QList<LogEntry> batch;
        qsizetype spans = 0;
        qsizetype letters = 0;
        while (!m_queue.isEmpty() && spans < mostSpansInABatch && letters < mostLettersInABatch) {
            batch.append(m_queue.takeFirst());
            spans += 1 + batch.last().spans.size();
            for (const store::Span &span : std::as_const(batch.last().spans))
                letters += span.text.size();
        }
        return batch;
    }

    store::StackPaths m_paths;
    QStringList m_names;
    Deliver m_deliver;
    std::unique_ptr<store::LogReader> m_reader;
    std::unique_ptr<store::LogWatcher> m_watcher;
    LogSplitter m_splitter;
    QList<LogEntry> m_queue;
};

LogFeed::LogFeed() {
    m_thread.setObjectName("logs");
    m_thread.start();
}

LogFeed::~LogFeed() {
    close();
    m_thread.quit();
    m_thread.wait();
}

void LogFeed::open(const store::StackPaths &paths, const QStringList &names) {
    close();
    m_follower = new Follower(paths, names, [this, generation = m_generation](const QList<LogEntry> &entries) {
        QMetaObject::invokeMethod(this, [this, generation, entries] {
            if (generation == m_generation)
                emit arrived(entries);
        });
    });
    m_follower->moveToThread(&m_thread);
    requestMore();
}

void LogFeed::close() {
    ++m_generation;
    if (m_follower)
        std::exchange(m_follower, nullptr)->deleteLater();
}

void LogFeed::requestMore() {
    if (m_follower)
        QMetaObject::invokeMethod(m_follower, &Follower::deliverNext);
}

} // namespace lastcall::ui
