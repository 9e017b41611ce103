#include "ui/window/stack_banners.h"

#include "ui/language/engine_phrases.h"
#include "ui/model/wording.h"
#include "ui/style/panels.h"
#include "ui/window/port_banner.h"

#include <QDesktopServices>
#include <QFileInfo>
#include <QUrl>

namespace lastcall::ui {

StackBanners::StackBanners(OpenStack &stack)
    : TextScroller(new QWidget), m_stack(stack), m_silence(new Banner), m_broken(new Banner), m_changed(new Banner),
      m_message(new Banner), m_warnings(new Banner), m_port(new PortBanner(stack)),
      m_openFile(m_broken->addButton(tr("Show its folder"))) {
    widget()->setLayout(column({m_silence, m_broken, m_changed, m_port, m_message, m_warnings}, 6));
    connect(m_openFile, &Button::clicked, this,
            [&stack] { QDesktopServices::openUrl(QUrl::fromLocalFile(QFileInfo(stack.paths().file()).path())); });
    connect(m_changed->addButton(tr("Reload"), Glyph::Restart), &Button::clicked, &stack, &OpenStack::reload);
    connect(m_message->addButton(tr("Dismiss"), Glyph::Close, Button::Look::IconOnly), &Button::clicked, &stack,
            &OpenStack::dismissMessage);
    connect(m_warnings->addButton(tr("Dismiss"), Glyph::Close, Button::Look::IconOnly), &Button::clicked, this, [this] {
        m_dismissedWarnings = m_shownWarnings;
        refresh();
    });
}

QString StackBanners::located(const config::Diagnostic &finding) {
    const QString file = QFileInfo(finding.file).fileName();
    const QString cause = translatedPhrase(finding.message);
    return finding.line > 0 ? tr("%1, line %2: %3").arg(file, QString::number(finding.line), cause)
                            : tr("%1: %2").arg(file, cause);
}

QString StackBanners::reloadOffer(const config::StackChanges &changes) {
    if (changes.isEmpty())
        return {};
    QStringList parts;
    const auto list = [&](const QString &pattern, const QStringList &names) {
        constexpr qsizetype mostNamed = 5;
        const QString first = names.mid(0, mostNamed).join(", ");
        const QString more = QString::number(names.size() - mostNamed);
        if (!names.isEmpty())
            parts.append(pattern.arg(names.size() > mostNamed ? tr("%1 and %2 more").arg(first, more) : first));
    };
    list(tr("Changed: %1."), changes.changed);
    list(tr("Added: %1."), changes.added);
    list(tr("Removed: %1."), changes.removed);
    if (changes.rest)
        parts.append(tr("Hooks or settings have changed."));
    return tr("The stack's files differ from what runs. Reloading restarts only what it has to.") + '\n' +
           parts.join(' ');
}

/// A running engine decides whether the file can be loaded, since its variables may differ from this app's.
void StackBanners::showFileError() {
    const StackFile &file = m_stack.file();
    const std::optional<control::Pending> &pending = m_stack.snapshot().pending;
    QString error;
    QString excerpt;
    if (!file.loaded().errors.isEmpty() && (!pending || !pending->errors.isEmpty())) {
        const config::Diagnostic &first = file.loaded().errors.first();
        error = located(first);
        if (!file.brokenLine().isEmpty())
            excerpt = QString("%1 │ %2").arg(QString::number(first.line), file.brokenLine());
    } else if (pending) {
        error = translatedPhrase(pending->errors.value(0));
    }
    if (!error.isEmpty() && m_stack.client().isConnected())
        error += '\n' + tr("The stack runs on as it was.");
    m_broken->present({Glyph::Alert, Tone::Bad}, error, excerpt);
    m_openFile->setVisible(file.exists());
}

void StackBanners::refresh() {
    m_silence->present({Glyph::Alert, Tone::Bad}, m_stack.silenceWarning());
    showFileError();
    m_port->refresh();
    // The engine's list of changes may date from before the file was broken.
    m_changed->present({Glyph::Info, Tone::Accent},
                       m_broken->isHidden() ? reloadOffer(m_stack.pendingChanges()) : QString());

    const control::Reply &message = m_stack.message();
    const bool saidAlready = !m_broken->isHidden() && message.code == control::Reply::Code::Invalid;
    m_message->present(message.ok() ? Mark{Glyph::Info, Tone::Accent} : Mark{Glyph::Alert, Tone::Bad},
                       saidAlready ? QString() : Wording::sentence(translatedPhrase(message.message)));

    QStringList warnings;
    for (const QString &warning : m_stack.snapshot().warnings)
        warnings.append(translatedPhrase(warning));
    for (const config::Diagnostic &warning : m_stack.file().loaded().warnings)
        warnings.append(located(warning));
    m_shownWarnings = warnings.join('\n');
    m_warnings->present({Glyph::Alert, Tone::Busy},
                        m_shownWarnings == m_dismissedWarnings ? QString() : m_shownWarnings);
    setVisible(!m_silence->isHidden() || !m_broken->isHidden() || !m_changed->isHidden() || !m_port->isHidden() ||
               !m_message->isHidden() || !m_warnings->isHidden());
}

} // namespace lastcall::ui
