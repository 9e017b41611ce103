#pragma once

#include "core/config/variables.h"

namespace lastcall::config {

/// Vite, Next.js, Rails, Symfony and others read .env and then files such as .env.local, and let a real variable beat
/// them all. So when Lastcall turns .env into real variables, it defeats those further files, the app's *layers*.
class EnvLayers {
public:
    EnvLayers(QString stackFile, Findings &findings) : m_stackFile(std::move(stackFile)), m_findings(findings) {}

    /// Warns of the first service that gets a value from .env which a layer in its folder, or in that of the .env, sets
    /// differently. The files are those that were read for the whole stack, and for this service alone.
    void check(const Service &service, const Scope &scope, const QList<EnvFile> &stackFiles,
               const QList<EnvFile> &ownFiles);

private:
    struct Layer {
        QString path;
        QString text;
        Variables variables;
    };

    struct Defeat {
        Layer layer;
        QString variable;
    };

    /// `given` is what the service gets, and `loaded` the files that this comes from.
    std::optional<Defeat> firstDefeat(const QList<Layer> &layers, const Variables &dotEnv, const Variables &given,
                                      const QStringList &loaded);
    /// A warning is not worth a slow load, so the search ends after a million characters and comparisons.
    void spend(qint64 effort);
    /// From the weakest to the strongest.
    QList<Layer> layersIn(const QString &folder, const Scope &scope);
    void warn(const Defeat &defeat, const QString &remedy);
    /// What to write in order to have `files` read: for the whole stack, or for one `service`.
    QString remedy(const QStringList &files, const QString &service) const;

    QString m_stackFile;
    Findings &m_findings;
    QHash<QString, QList<Layer>> m_layers; ///< By folder.
    qint64 m_effort = 0;
    bool m_done = false;
};

} // namespace lastcall::config
