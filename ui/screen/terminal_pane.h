#pragma once

#include "ui/views/live_page.h"

#include <QTimer>

#include <memory>

class QStackedLayout;

namespace lastcall::ui {

class Button;
class Label;
class TerminalView;

/// One service's terminal with its controls, or the reason why there is none. It is attached only while it is shown.
class TerminalPane : public LivePage {
    Q_OBJECT

public:
    explicit TerminalPane(OpenStack &stack);
    ~TerminalPane() override;

    /// With an empty name, it asks the user to select a service.
    void showService(const QString &name);
    /// Gives the keyboard to the terminal, if there is one.
    void takeFocus();

signals:
    /// The user wants the keyboard back for the window.
    void left();
    void editRequested();
    /// The user wants the terminal to have the whole page, or no longer does.
    void enlarged(bool on);

protected:
    void refresh() override;
    void rest() override;

private:
    QWidget *makeTerminalFace();
    QWidget *makeExplanationFace();
    void attach();
    void take(const QByteArray &output);
    void offerRoom();
    void explain(const QString &title, const QString &explanation, bool offersEdit = false);
    void explainPipes();
    QString hint() const;

    QString m_service;
    QString m_problem;
    std::unique_ptr<control::TerminalClient> m_client;
    bool m_hasScreen = false; ///< The view holds what a run of this service has drawn.
    qsizetype m_burst = 0;    ///< Bytes taken since the last pause.
    QTimer m_pause;
    QTimer m_resizeDelay;
    QStackedLayout *m_faces;
    TerminalView *m_view;
    Label *m_hint;
    Label *m_title;
    Label *m_explanation;
    Button *m_edit;
    Button *m_paste;
    Button *m_enlarge;
};

} // namespace lastcall::ui
