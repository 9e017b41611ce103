#include "core/os/descriptor_posix.h"
#include "core/watch/folder_events.h"

#include <QFile>
#include <QHash>
#include <QSocketNotifier>

#include <sys/inotify.h>

#include <array>
#include <cerrno>
#include <cstring>

namespace lastcall::watch {
namespace {

class Inotify : public FolderEvents {
public:
    explicit Inotify(Listener listener)
        : m_listener(std::move(listener)), m_instance(::inotify_init1(IN_NONBLOCK | IN_CLOEXEC)), m_error(errno) {
        if (!m_instance)
            return;
        QObject::connect(&m_notifier, &QSocketNotifier::activated, [this] { readEvents(); });
        m_notifier.setSocket(m_instance.get());
        m_notifier.setEnabled(true);
    }

    Trouble add(const QString &folder) override {
        using enum Trouble::Kind;
        if (!m_instance)
            return m_error == EMFILE ? Trouble{InstanceLimit} : Trouble{Refused, folder, qt_error_string(m_error)};
        constexpr std::uint32_t wanted =
            IN_MODIFY | IN_ATTRIB | IN_CREATE | IN_DELETE | IN_MOVE | IN_ONLYDIR | IN_EXCL_UNLINK;
        const int watch = ::inotify_add_watch(m_instance.get(), QFile::encodeName(folder).constData(), wanted);
        const int error = errno;
        if (watch >= 0) {
            m_watches.insert(folder, watch);
            m_folders.insert(watch, folder);
        }
        if (watch >= 0 || error == ENOENT || error == ENOTDIR)
            return {};
        return error == ENOSPC ? Trouble{WatchLimit, folder} : Trouble{Refused, folder, qt_error_string(error)};
    }

    void remove(const QString &folder) override {
        if (!m_watches.contains(folder))
            return;
        const int watch = m_watches.take(folder);
        m_folders.remove(watch, folder);
        if (!m_folders.contains(watch))
            ::inotify_rm_watch(m_instance.get(), watch);
    }

private:
    /// One read at a time, so that a flood of events leaves the event loop its other work.
    void readEvents() {
        std::array<char, 16384> buffer{};
        const ssize_t size = ::read(m_instance.get(), buffer.data(), buffer.size());
        for (ssize_t at = 0; at < size;) {
            inotify_event event{};
            std::memcpy(&event, buffer.data() + at, sizeof event);
            const char *name = buffer.data() + at + sizeof event;
            at += static_cast<ssize_t>(sizeof event + event.len);
            if ((event.mask & IN_Q_OVERFLOW) != 0)
                m_listener.missed();
            if (event.len == 0)
                continue;
            for (const QString &folder : m_folders.values(event.wd))
                m_listener.heard({folder + QFile::decodeName(name), (event.mask & IN_ISDIR) != 0,
                                  (event.mask & (IN_MODIFY | IN_ATTRIB)) != 0});
        }
    }

    Listener m_listener;
    os::Descriptor m_instance;
    int m_error; ///< Why there is no instance.
    QSocketNotifier m_notifier{QSocketNotifier::Read};
    QHash<QString, int> m_watches;
    QMultiHash<int, QString> m_folders; ///< Links can give one folder several paths.
};

} // namespace

std::unique_ptr<FolderEvents> FolderEvents::make(Listener listener) {
    return std::make_unique<Inotify>(std::move(listener));
}

} // namespace lastcall::watch
