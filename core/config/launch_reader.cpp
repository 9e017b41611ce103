#include "core/config/launch_reader.h"

#include "core/config/import/host.h"
#include "core/config/values.h"

#include <QFileInfo>

namespace lastcall::config {
namespace {

void readUser(const Fields &fields, Service &service) {
    const Node *value = fields.find("user");
    fields.read("user", service.user);
    if (!value || service.user.isEmpty())
        return;
    static const QStringList ours = host::userNames(); // It may have to ask a server.
    if (ours.contains(service.user))
        return;
    if (!host::canChangeUser())
        fields.findings().warnOnce("user", value->place,
                                   "only root can run a service as another user, so this one and any others with a "
                                   "'user' run as you");
    else if (!host::findAccount(service.user))
        fields.findings().warnOnce("user " + service.user, value->place,
                                   "there is no user " + inQuotes(service.user) +
                                       " on this machine, so what runs as that user will fail to start");
}

void readUmask(const Fields &fields, Service &service) {
    const Node *value = fields.find("umask");
    const auto written = value ? fields.text(*value) : std::nullopt;
    if (!written)
        return;
    bool valid = false;
    const uint mask = written->mid(written->startsWith(u"0o") ? 2 : 0).toUInt(&valid, 8);
    if (valid && mask <= 0777)
        service.umask = QString::number(mask, 8).rightJustified(3, u'0');
    else
        fields.refuse(*value, *written, "three octal digits, such as 022");
}

/// The folders on the way to it are made at the launch.
bool canBeWritten(const QString &path) {
    QFileInfo nearest(path);
    if (nearest.exists())
        return nearest.isFile() && nearest.isWritable();
    while (!nearest.exists() && nearest.path() != nearest.filePath())
        nearest.setFile(nearest.path());
    return nearest.isDir() && nearest.isWritable();
}

void readLogFile(const Fields &service, const Node &item, const QString &folder, QList<LogFile> &files) {
    const Node entry = item.spelledOut("path");
    const Fields fields(entry, keys::logFile, service.scope(), service.findings());
    const Node *written = fields.find("path");
    if (!written)
        return fields.findings().error(item.place, "'log_file' has no path; write path: app.log, or the like");
    LogFile file{.path = fields.path(*written, folder).value_or(QString())};
    readRotation(fields, file.rotation, true);
    if (!file.path.isEmpty() && !canBeWritten(file.path))
        fields.findings().warnOnce("log file", item.place,
                                   "you cannot write " + inQuotes(file.path) +
                                       "; wherever that is so, the output is only in Lastcall's own log");
    files.append(file);
}

} // namespace

void readLaunchSettings(const Fields &fields, const QString &folder, Service &service) {
    readUser(fields, service);
    readUmask(fields, service);
    for (const Node &item : fields.items("log_file"))
        readLogFile(fields, item, folder, service.logFiles);
}

void readRotation(const Fields &fields, Logs &logs, bool endless) {
    fields.read("keep", logs.keep, 0, 1000);
    const Node *size = fields.find("max_size");
    const auto written = size ? fields.text(*size) : std::nullopt;
    if (!written)
        return;
    logs.maxBytes = endless && written == u"0" ? 0 : parseSize(*written).value_or(1);
    if (logs.maxBytes < 1024 && !(endless && logs.maxBytes == 0))
        fields.refuse(*size, *written, "a size of at least 1KB, such as 500KB, 10MB or 1GB");
}

} // namespace lastcall::config
