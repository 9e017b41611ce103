#include "core/config/edit/stack_edits.h"

#include "core/config/load.h"
#include "core/config/vocabulary.h"

#include <QDir>
#include <QRegularExpression>
#include <QSaveFile>

namespace lastcall::edit {
namespace {

/// An empty `newName` drops the reference. Invalid when none is left.
QVariant redirected(const QVariant &references, const QString &name, const QString &newName) {
    if (isMap(references)) {
        QVariantMap map = references.toMap();
        if (map.contains(name))
            map.insert(newName, map.take(name));
        map.remove({});
        return map.isEmpty() ? QVariant() : map;
    }
    if (isList(references)) {
        QVariantList list;
        for (const QVariant &item : references.toList())
            list.append(redirected(item, name, newName));
        list.removeAll(QVariant());
        return list.isEmpty() ? QVariant() : list;
    }
    if (references != name)
        return references;
    return newName.isEmpty() ? QVariant() : newName;
}

Problem redirectReferences(Document &document, const QString &name, const QString &newName) {
    const QList<std::pair<QString, QString>> places{
        {servicesKey, "depends_on"}, {hooksKey, "after"}, {hooksKey, "before"}};
    for (const auto &[section, key] : places) {
        for (const QString &owner : document.keys({section})) {
            const QVariant references = document.value({section, owner, key});
            if (!namesIn(references).contains(name))
                continue;
            const QVariant remaining = redirected(references, name, newName);
            if (Problem problem = document.set({section, owner, key}, remaining))
                return problem;
            // An order was what put this hook among the services' stops, and it is to stay there.
            const QVariantMap hook = document.value({section, owner}).toMap();
            if (section == hooksKey && !hook.contains("after") && !hook.contains("before") && !hook.contains("stage"))
                if (Problem problem = document.set({section, owner, "stage"}, QString("stop")))
                    return problem;
        }
    }
    return {};
}

QVariant withPortsOf(const QVariant &value, const QRegularExpression &reference, const QString &newName) {
    if (isMap(value)) {
        QVariantMap map = value.toMap();
        for (QVariant &item : map)
            item = withPortsOf(item, reference, newName);
        return map;
    }
    if (isList(value)) {
        QVariantList list = value.toList();
        for (QVariant &item : list)
            item = withPortsOf(item, reference, newName);
        return list;
    }
    QStringList parts = value.toString().split(reference);
    return parts.size() > 1 ? parts.join("${" + newName) : value;
}

/// Makes each `${name.PORT}` and `${name.2.PORT}` in the file speak of the new name.
Problem redirectPorts(Document &document, const QString &name, const QString &newName) {
    const QRegularExpression reference(R"((?<!\$)\$\{)" + QRegularExpression::escape(name) +
                                       R"((?=(\.\d+)?\.[A-Za-z_]\w*\}))");
    for (const QString &key : document.keys({})) {
        const QVariant before = document.value({key});
        if (const QVariant after = withPortsOf(before, reference, newName); after != before)
            if (Problem problem = document.set({key}, after))
                return problem;
    }
    return {};
}

} // namespace

QStringList namesIn(const QVariant &references) {
    if (!isList(references))
        return isMap(references) ? references.toMap().keys() : references.toStringList();
    QStringList names;
    for (const QVariant &item : references.toList())
        names += namesIn(item);
    return names;
}

QVariant withNames(const QVariant &references, const QStringList &names) {
    const QStringList present = namesIn(references);
    QVariant kept = references;
    for (const QString &name : present)
        if (!names.contains(name))
            kept = redirected(kept, name, {});
    for (const QString &name : names) {
        if (present.contains(name))
            continue;
        if (QVariantMap map = kept.toMap(); isMap(kept)) {
            map.insert(name, QString("ready"));
            kept = map;
        } else {
            kept = (isList(kept) || !kept.isValid() ? kept.toList() : QVariantList{kept}) << name;
        }
    }
    return kept;
}

QVariantMap entryIn(const Document &document, const QString &section, const QString &name) {
    const QVariant written = document.value({section, name});
    return isMap(written) || !written.isValid() ? written.toMap() : QVariantMap{{"command", written}};
}

Problem setEntry(Document &document, const QString &section, const QString &name, const QVariantMap &entry) {
    if (const QVariant written = document.value({section, name}); written.isValid() && !isMap(written))
        return document.set({section, name}, entry.keys() == QStringList{"command"} ? entry.first() : entry);
    QStringList keys = config::toList(config::keys::service) + config::toList(config::keys::hook);
    keys.removeDuplicates();
    for (const QString &key : std::as_const(keys))
        if (Problem problem = document.set({section, name, key}, entry.value(key)))
            return problem;
    return {};
}

Problem renameEntry(Document &document, const QString &section, const QString &name, const QString &newName) {
    if (Problem problem = document.rename({section, name}, newName))
        return problem;
    if (const QVariantMap entry = entryIn(document, section, newName);
        entry.contains("ports") || entry.contains("replicas"))
        if (Problem problem = redirectPorts(document, name, newName))
            return problem;
    return redirectReferences(document, name, newName);
}

Problem removeEntry(Document &document, const QString &section, const QString &name) {
    if (Problem problem = document.set({section, name}, {}))
        return problem;
    return redirectReferences(document, name, {});
}

FileState readFileState(const QString &path) {
    QFile file(path);
    if (!file.exists())
        return {path, {}, {}};
    if (!file.open(QIODevice::ReadOnly))
        return {path, {}, Document::tr("Cannot read %1: %2").arg(path, file.errorString())};
    return {path, file.readAll(), {}};
}

Problem checkDocument(const Document &document, const QString &path, const config::Variables &environment) {
    const config::Loaded loaded = config::parseStack(document.bytes(), path, environment);
    return loaded.errors.isEmpty() ? Problem() : loaded.errors.first().message;
}

Saved saveDocument(const Document &document, const FileState &original, const config::Variables &environment) {
    if (const Problem problem = checkDocument(document, original.path, environment))
        return {Saved::Result::Invalid, *problem};
    QDir().mkpath(QFileInfo(original.path).absolutePath());
    QSaveFile file(original.path);
    const auto failure = [&] {
        return Saved{Saved::Result::Failed, Document::tr("Cannot write %1: %2").arg(original.path, file.errorString())};
    };
    if (!file.open(QIODevice::WriteOnly) || file.write(document.bytes()) < 0 || !file.flush())
        return failure();
    // As late as can be, since editors take no lock.
    const FileState now = readFileState(original.path);
    if (now.problem)
        return {Saved::Result::Failed, *now.problem};
    if (now.bytes != original.bytes)
        return {Saved::Result::ChangedMeanwhile,
                Document::tr("%1 was changed meanwhile, so nothing was written.").arg(original.path)};
    return file.commit() ? Saved() : failure();
}

bool isOwnFormat(const FileState &file) {
    const QFileInfo info(file.path);
    const QVariantMap top = Document(file.bytes).value({}).toMap();
    if (info.suffix().toLower() == "yaml" || info.suffix().toLower() == "yml")
        return top.contains(servicesKey) || !(top.contains("processes") || top.contains("extends"));
    return !info.fileName().contains("procfile", Qt::CaseInsensitive) &&
           (isMap(top.value(servicesKey)) || isMap(top.value(hooksKey)));
}

Converted convertFile(const FileState &file, const config::Variables &environment) {
    const QString path = QFileInfo(file.path).dir().filePath("lastcall.yaml");
    if (QFileInfo::exists(path))
        return {path, Document::tr("%1 is there already. Open that, or move it away.").arg(path)};
    const config::Imported imported = config::importStack(file.bytes, file.path, environment);
    if (!imported.loaded.stack)
        return {path, imported.loaded.errors.value(0).text()};
    const Saved saved = saveDocument(Document(imported.yaml.toUtf8()), {path, {}, {}}, environment);
    return {path, saved.result == Saved::Result::Written ? Problem() : saved.message};
}

} // namespace lastcall::edit
