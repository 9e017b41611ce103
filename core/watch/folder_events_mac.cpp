// Written against Apple's documentation of FSEvents. It has not been run.

#include "core/watch/folder_events.h"
#include "core/watch/whole_trees.h"

#include <QObject>

#include <CoreServices/CoreServices.h>

#include <map>

namespace lastcall::watch {
namespace {

/// One folder with all below it. Its events come on a queue of its own, and are posted to the thread of `context`.
class EventStream {
public:
    EventStream(const QString &folder, QObject &context, const FolderEvents::Listener &listener)
        : m_folder(folder), m_resolved(QFileInfo(folder).canonicalFilePath()), m_context(context), m_listener(listener),
          m_queue(dispatch_queue_create("lastcall.watch", DISPATCH_QUEUE_SERIAL)) {
        if (!m_resolved.endsWith(u'/'))
            m_resolved += u'/';
    }
    EventStream(const EventStream &) = delete;
    EventStream &operator=(const EventStream &) = delete;
    ~EventStream() {
        if (m_started)
            FSEventStreamStop(m_stream);
        if (m_stream) {
            FSEventStreamInvalidate(m_stream);
            // Waits for a callback that is under way.
            dispatch_sync_f(m_queue, nullptr, [](void *) {});
            FSEventStreamRelease(m_stream);
        }
        dispatch_release(m_queue);
    }

    bool start() {
        constexpr CFTimeInterval latency = 0.02;
        const void *path = m_resolved.toCFString();
        const CFArrayRef paths = CFArrayCreate(nullptr, &path, 1, &kCFTypeArrayCallBacks);
        FSEventStreamContext context{.info = this};
        m_stream = FSEventStreamCreate(nullptr, &EventStream::receive, &context, paths, kFSEventStreamEventIdSinceNow,
                                       latency, kFSEventStreamCreateFlagFileEvents | kFSEventStreamCreateFlagNoDefer);
        CFRelease(paths);
        CFRelease(path);
        if (!m_stream)
            return false;
        FSEventStreamSetDispatchQueue(m_stream, m_queue);
        m_started = FSEventStreamStart(m_stream);
        return m_started;
    }

private:
    static void receive(ConstFSEventStreamRef, void *info, size_t count, void *paths,
                        const FSEventStreamEventFlags *flags, const FSEventStreamEventId *) {
        constexpr FSEventStreamEventFlags cameOrWent = kFSEventStreamEventFlagItemCreated |
                                                       kFSEventStreamEventFlagItemRemoved |
                                                       kFSEventStreamEventFlagItemRenamed;
        constexpr FSEventStreamEventFlags written =
            kFSEventStreamEventFlagItemModified | kFSEventStreamEventFlagItemInodeMetaMod;
        const auto *self = static_cast<const EventStream *>(info);
        QList<FolderEvents::Event> events;
        bool missed = false;
        for (size_t index = 0; index < count; ++index) {
            missed |= (flags[index] & kFSEventStreamEventFlagMustScanSubDirs) != 0;
            // The system gives paths with their links resolved.
            const QString path = QFile::decodeName(static_cast<char **>(paths)[index]);
            if (path.startsWith(self->m_resolved) && (flags[index] & (cameOrWent | written)) != 0)
                events.append({self->m_folder + path.sliced(self->m_resolved.size()),
                               (flags[index] & kFSEventStreamEventFlagItemIsDir) != 0,
                               (flags[index] & cameOrWent) == 0});
        }
        const auto tell = [listener = &self->m_listener, events, missed] {
            for (const FolderEvents::Event &event : events)
                listener->heard(event);
            if (missed)
                listener->missed();
        };
        QMetaObject::invokeMethod(&self->m_context, tell, Qt::QueuedConnection);
    }

    QString m_folder;
    QString m_resolved;
    QObject &m_context;
    const FolderEvents::Listener &m_listener;
    dispatch_queue_t m_queue;
    FSEventStreamRef m_stream = nullptr;
    bool m_started = false;
};

class FileSystemEvents : public FolderEvents {
public:
    explicit FileSystemEvents(Listener listener) : m_listener(std::move(listener)) {}

    Trouble add(const QString &folder) override {
        if (isInTrees(m_trees, folder) || !QFileInfo::exists(folder))
            return {};
        auto stream = std::make_unique<EventStream>(folder, m_context, m_listener);
        if (!stream->start())
            return {Trouble::Kind::Refused, folder};
        m_trees.emplace(folder, std::move(stream));
        return {};
    }

    void remove(const QString &folder) override { m_trees.erase(folder); }

private:
    Listener m_listener;
    QObject m_context;
    std::map<QString, std::unique_ptr<EventStream>> m_trees;
};

} // namespace

std::unique_ptr<FolderEvents> FolderEvents::make(Listener listener) {
    return std::make_unique<FileSystemEvents>(std::move(listener));
}

} // namespace lastcall::watch
