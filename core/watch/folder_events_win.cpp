#include "core/os/handle_win.h"
#include "core/watch/folder_events.h"
#include "core/watch/whole_trees.h"

#include <QDir>
#include <QWinEventNotifier>

#include <cstddef>
#include <cstring>
#include <map>
#include <optional>
#include <vector>

namespace lastcall::watch {
namespace {

/// One folder with all below it. A handle for each subfolder would keep the folders above from being renamed.
class ChangeReader {
public:
    /// What was read is nothing if events were lost.
    using Delivery = std::function<void(const std::optional<QList<FolderEvents::Event>> &)>;

    ChangeReader(const QString &folder, Delivery deliver)
        : m_folder(folder), m_deliver(std::move(deliver)), m_done(CreateEventW(nullptr, TRUE, FALSE, nullptr)),
          m_notifier(m_done.get()) {
        QObject::connect(&m_notifier, &QWinEventNotifier::activated, [this] { collect(); });
    }
    ~ChangeReader() {
        m_notifier.setEnabled(false);
        // The system writes to the buffer until the read has ended.
        if (DWORD size = 0; m_reading) {
            CancelIoEx(m_handle.get(), &m_overlapped);
            GetOverlappedResult(m_handle.get(), &m_overlapped, &size, TRUE);
        }
    }

    /// Gives the system's error, or 0.
    DWORD open() {
        const std::wstring path = QDir::toNativeSeparators(m_folder).toStdWString();
        m_handle = os::Handle(CreateFileW(path.c_str(), FILE_LIST_DIRECTORY,
                                          FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                                          OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OVERLAPPED, nullptr));
        return m_handle && beginRead() ? 0 : GetLastError();
    }

private:
    bool beginRead() {
        constexpr DWORD wanted = FILE_NOTIFY_CHANGE_FILE_NAME | FILE_NOTIFY_CHANGE_DIR_NAME | FILE_NOTIFY_CHANGE_SIZE |
                                 FILE_NOTIFY_CHANGE_LAST_WRITE;
        ResetEvent(m_done.get());
        m_overlapped = {};
        m_overlapped.hEvent = m_done.get();
        m_reading = ReadDirectoryChangesW(m_handle.get(), m_buffer.data(), DWORD(m_buffer.size() * sizeof(DWORD)), TRUE,
                                          wanted, nullptr, &m_overlapped, nullptr);
        return m_reading;
    }

    void collect() {
        DWORD size = 0;
        const bool good = GetOverlappedResult(m_handle.get(), &m_overlapped, &size, FALSE);
        const DWORD error = good ? 0 : GetLastError();
        if (error == ERROR_IO_INCOMPLETE)
            return;
        m_reading = false;
        if (!good && error != ERROR_NOTIFY_ENUM_DIR) {
            // The folder has been deleted, and goes only when its handle is closed.
            m_notifier.setEnabled(false);
            m_handle = {};
            return;
        }
        const auto events = good && size > 0 ? std::optional(parse(size)) : std::nullopt;
        m_deliver(beginRead() ? events : std::nullopt);
    }

    /// Entries are copied out, since Wine does not align them.
    QList<FolderEvents::Event> parse(DWORD size) const {
        constexpr std::size_t nameOffset = offsetof(FILE_NOTIFY_INFORMATION, FileName);
        const auto *bytes = reinterpret_cast<const char *>(m_buffer.data());
        QList<FolderEvents::Event> events;
        FILE_NOTIFY_INFORMATION entry{};
        for (std::size_t at = 0; at + nameOffset <= size; at += entry.NextEntryOffset) {
            std::memcpy(&entry, bytes + at, nameOffset);
            const QString name(reinterpret_cast<const QChar *>(bytes + at + nameOffset),
                               static_cast<qsizetype>(entry.FileNameLength / sizeof(wchar_t)));
            const QString path = m_folder + QDir::fromNativeSeparators(name);
            events.append({path, QFileInfo(path).isDir(), entry.Action == FILE_ACTION_MODIFIED});
            if (entry.NextEntryOffset == 0)
                break;
        }
        return events;
    }

    QString m_folder;
    Delivery m_deliver;
    os::Handle m_done;
    os::Handle m_handle;
    QWinEventNotifier m_notifier;
    OVERLAPPED m_overlapped{};
    std::vector<DWORD> m_buffer = std::vector<DWORD>(16384); ///< 64 KB, which is the most that a network drive takes.
    bool m_reading = false;
};

class DirectoryChanges : public FolderEvents {
public:
    explicit DirectoryChanges(Listener listener) : m_listener(std::move(listener)) {}

    Trouble add(const QString &folder) override {
        if (isInTrees(m_trees, folder))
            return {};
        // The listener may remove the reader, so it is called only when that has returned.
        auto reader = std::make_unique<ChangeReader>(folder, [this](const std::optional<QList<Event>> &events) {
            QMetaObject::invokeMethod(
                &m_context, [this, events] { tell(events); }, Qt::QueuedConnection);
        });
        const DWORD error = reader->open();
        if (error == 0)
            m_trees.emplace(folder, std::move(reader));
        if (error == 0 || error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND)
            return {};
        return {Trouble::Kind::Refused, folder, qt_error_string(static_cast<int>(error))};
    }

    void remove(const QString &folder) override { m_trees.erase(folder); }

private:
    void tell(const std::optional<QList<Event>> &events) const {
        if (!events)
            return m_listener.missed();
        for (const Event &event : *events)
            m_listener.heard(event);
    }

    Listener m_listener;
    QObject m_context;
    std::map<QString, std::unique_ptr<ChangeReader>> m_trees;
};

} // namespace

std::unique_ptr<FolderEvents> FolderEvents::make(Listener listener) {
    return std::make_unique<DirectoryChanges>(std::move(listener));
}

} // namespace lastcall::watch
