#include "core/config/env_layers.h"

#include "core/config/env_file.h"
#include "core/config/load.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

namespace lastcall::config {
namespace {

/// Those of other modes, such as .env.production, are not read while a project is being developed.
constexpr std::array layerNames{".env.dev", ".env.development", ".env.local", ".env.dev.local",
                                ".env.development.local"};

QStringList pathsOf(const QList<EnvFile> &files) {
    QStringList paths;
    for (const EnvFile &file : files)
        paths.append(file.path);
    return paths;
}

/// The last line that sets the variable, or 0.
int lineSetting(const QString &variable, const QString &text) {
    const QRegularExpression setting(R"(^[ \t]*(export[ \t]+)?)" + QRegularExpression::escape(variable) +
                                         R"([ \t]*[=:])",
                                     QRegularExpression::MultilineOption);
    qsizetype last = -1;
    for (const QRegularExpressionMatch &match : setting.globalMatch(text))
        last = match.capturedStart();
    return last < 0 ? 0 : 1 + static_cast<int>(QStringView(text).left(last).count(u'\n'));
}

/// As a word within YAML's brackets.
QString flowWord(QString text) {
    static const QRegularExpression plain(R"(\A[\w./][\w./-]*\z)");
    return text.contains(plain) ? text : u'\'' + text.replace(u'\'', "''") + u'\'';
}

} // namespace

void EnvLayers::check(const Service &service, const Scope &scope, const QList<EnvFile> &stackFiles,
                      const QList<EnvFile> &ownFiles) {
    if (m_done)
        return;
    const QList<EnvFile> files = stackFiles + ownFiles;
    for (const EnvFile &file : files) {
        if (!file.path.endsWith(u"/.env"))
            continue;
        const QString home = folderOf(file.path);
        for (const QString &folder : {service.cwd, home}) {
            const QList<Layer> layers = layersIn(folder, scope);
            const auto defeat = firstDefeat(layers, file.variables, service.env, pathsOf(files));
            if (!defeat)
                continue;
            const bool forStack = ownFiles.isEmpty() && folder == home;
            QStringList wanted = pathsOf(forStack ? stackFiles : ownFiles);
            for (const Layer &layer : layers) {
                wanted.removeAll(layer.path);
                wanted.append(layer.path);
            }
            return warn(*defeat, remedy(wanted, forStack ? QString() : service.declared));
        }
    }
}

std::optional<EnvLayers::Defeat> EnvLayers::firstDefeat(const QList<Layer> &layers, const Variables &dotEnv,
                                                        const Variables &given, const QStringList &loaded) {
    QSet<QString> settled; // The app would take each value from the strongest layer that has one.
    for (auto layer = layers.crbegin(); layer != layers.crend() && !m_done; ++layer) {
        spend(layer->variables.size());
        for (auto entry = layer->variables.begin(); entry != layer->variables.end(); ++entry) {
            const auto shared = dotEnv.constFind(entry.key());
            if (shared == dotEnv.end() || settled.contains(entry.key()))
                continue;
            settled.insert(entry.key());
            if (*shared != *entry && given.value(entry.key()) == *shared && !loaded.contains(layer->path))
                return Defeat{*layer, entry.key()};
        }
    }
    return std::nullopt;
}

void EnvLayers::spend(qint64 effort) {
    constexpr qint64 mostEffort = 1'000'000;
    m_effort += effort;
    m_done = m_done || m_effort > mostEffort;
}

QList<EnvLayers::Layer> EnvLayers::layersIn(const QString &folder, const Scope &scope) {
    if (const auto known = m_layers.constFind(folder); known != m_layers.constEnd())
        return *known;
    QList<Layer> &layers = m_layers[folder];
    for (const char *name : layerNames) {
        const QString path = resolvedPath(folder, name);
        Findings unheard(path);
        try {
            if (const auto source = m_done ? std::nullopt : readText(path, {}, unheard)) {
                spend(source->text.size());
                layers.append({path, source->text, readEnvFile(*source, scope, unheard)});
            }
        } catch (const LoadAbandoned &) {
            // The file is the app's, and its faults are no reason to refuse the stack.
        }
    }
    return layers;
}

void EnvLayers::warn(const Defeat &defeat, const QString &remedy) {
    const auto &[layer, variable] = defeat;
    m_done = true;
    m_findings.warn({m_findings.addFile(layer.path, {}), lineSetting(variable, layer.text)},
                    variable +
                        " here is likely to have no effect: Lastcall passes on its value from .env, and most apps "
                        "prefer that to their own files; " +
                        remedy);
}

QString EnvLayers::remedy(const QStringList &files, const QString &service) const {
    const QDir folder(folderOf(m_stackFile));
    QStringList words;
    for (const QString &path : files)
        words.append(flowWord(unexpandable(folder.relativeFilePath(path))));
    const QString key = "env_file: [" + words.join(", ") + ']';
    // In the shared file, it would be an error for everyone who has no such layer.
    const QString local = localFileFor(m_stackFile);
    return "write `" + (service.isEmpty() ? key : "services: {" + flowWord(service) + ": {" + key + "}}") + "` in " +
           (local.isEmpty() ? "a stack file" : QFileInfo(local).fileName());
}

} // namespace lastcall::config
