#include "core/config/import/supervisord_logs.h"

#include "core/config/fields.h"
#include "core/config/values.h"

#include <QRegularExpression>

namespace lastcall::config {
namespace {

/// Output that goes to the terminal, nowhere, or to a log of supervisord's choice is in Lastcall's own log.
bool namesNoFile(const QString &path) {
    static const QRegularExpression noFile(R"(\A(auto|none|off|syslog|/dev/.*|/proc/\w+/fd/\d+)\z)",
                                           QRegularExpression::CaseInsensitiveOption);
    return path.isEmpty() || path.contains(noFile);
}

} // namespace

void addSupervisordLogs(ForeignMap &source, const std::function<std::optional<QString>(const Node &)> &fillIn,
                        Node &service, Findings &findings) {
    const auto valueOf = [&](const QByteArray &key) {
        const Node *value = source.scalar(key.constData());
        const auto text = value ? fillIn(*value) : std::optional(QString());
        if (value && !text)
            findings.warn(value->place, inQuotes(key) + " is ignored, as a % in it cannot be filled in");
        return text.value_or(QString());
    };
    const bool merged = parseFlag(valueOf("redirect_stderr")).value_or(false);
    Node files = Node::list(service.place);
    QStringList paths;
    for (const QByteArray key : {"stdout_logfile", "stderr_logfile"}) {
        const QString path = valueOf(key);
        const qint64 size = parseSize(valueOf(key + "_maxbytes")).value_or(qint64{50} * 1024 * 1024);
        const QString backups = valueOf(key + "_backups");
        if (namesNoFile(path) || paths.contains(path) || (merged && key == "stderr_logfile"))
            continue;
        const bool endless = size == 0;
        Node &file = files.children.emplace_back(Node::map(source.place(key.constData())));
        file.add("path", literal(path, file.place));
        if (!endless) {
            file.add("max_size", literal(std::max<qint64>(size, 1024), file.place));
            file.add("keep", literal(backups.isEmpty() ? 10 : std::clamp(backups.toInt(), 0, 1000), file.place));
        }
        paths.append(path);
    }
    if (!paths.isEmpty() && !merged && valueOf("stdout_logfile") != valueOf("stderr_logfile"))
        findings.warnOnce("streams", files.children.first().place,
                          "Lastcall does not part output from errors, so each log file that is named gets both");
    addIfAny(service, "log_file", files);
    source.passOver(std::array{"stdout_capture_maxbytes", "stdout_events_enabled", "stdout_syslog",
                               "stderr_capture_maxbytes", "stderr_events_enabled", "stderr_syslog"});
}

} // namespace lastcall::config
