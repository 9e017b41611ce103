#include "ui/window/stack_banners.h"

#include "ui/model/wording.h"
#include "ui/style/panels.h"

#include <QDesktopServices>
#include <QFileInfo>
#include <QUrl>

namespace lastcall::ui {

StackBanners::StackBanners(OpenStack &stack)
    : m_stack(stack), m_broken(new Banner), m_changed(new Banner), m_message(new Banner), m_warnings(new Banner),
      m_openFile(m_broken->addButton(tr("Show its folder"))) {
    setLayout(column({m_broken, m_changed, m_message, m_warnings}, 6));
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

void StackBanners::refresh() {
    const auto located = [](const config::Diagnostic &finding) {
        const QString file = QFileInfo(finding.file).fileName();
        return finding.line > 0 ? tr("%1, line %2: %3").arg(file, QString::number(finding.line), finding.message)
                                : tr("%1: %2").arg(file, finding.message);
    };
    const config::Loaded &loaded = m_stack.file().loaded();
    const config::Diagnostic error = loaded.errors.value(0);
    QString broken = loaded.errors.isEmpty() ? QString() : located(error);
    if (!broken.isEmpty() && m_stack.client().isConnected())
        broken += '\n' + tr("The stack runs on as it was.");
    const QString &line = m_stack.file().brokenLine();
    m_broken->present({Glyph::Alert, Tone::Bad}, broken,
                      line.isEmpty() ? line : QString("%1 │ %2").arg(QString::number(error.line), line));
    m_openFile->setVisible(m_stack.file().exists());

    m_changed->present({Glyph::Info, Tone::Accent},
                       m_stack.needsReload() ? tr("The stack's file has changed. Reloading restarts only what is "
                                                  "different.")
                                             : QString());

    const control::Reply &message = m_stack.message();
    const bool saidAlready = !broken.isEmpty() && message.message.contains(error.message);
    m_message->present(message.ok() ? Mark{Glyph::Info, Tone::Accent} : Mark{Glyph::Alert, Tone::Bad},
                       saidAlready ? QString() : Wording::sentence(message.message));

    QStringList warnings = m_stack.snapshot().warnings;
    for (const config::Diagnostic &warning : loaded.warnings)
        warnings.append(located(warning));
    m_shownWarnings = warnings.join('\n');
    m_warnings->present({Glyph::Alert, Tone::Busy},
                        m_shownWarnings == m_dismissedWarnings ? QString() : m_shownWarnings);
    setVisible(!m_broken->isHidden() || !m_changed->isHidden() || !m_message->isHidden() || !m_warnings->isHidden());
}

} // namespace lastcall::ui
