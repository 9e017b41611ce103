#pragma once

#include "ui/model/open_stack.h"
#include "ui/style/scroller.h"

namespace lastcall::ui {

class Banner;
class Button;
class PortBanner;

/// What the user should know about a stack: an engine that does not answer, a broken or changed file, a taken port, a
/// failed request, the engine's warnings. In a window too low for them all, they scroll.
class StackBanners : public TextScroller {
    Q_OBJECT

public:
    explicit StackBanners(OpenStack &stack);

    void refresh();

private:
    void showFileError();
    static QString located(const config::Diagnostic &finding);
    static QString reloadOffer(const config::StackChanges &changes);

    OpenStack &m_stack;
    Banner *m_silence;
    Banner *m_broken;
    Banner *m_changed;
    Banner *m_message;
    Banner *m_warnings;
    PortBanner *m_port;
    Button *m_openFile;
    QString m_dismissedWarnings;
    QString m_shownWarnings;
};

} // namespace lastcall::ui
