#include "app/cli/engine_display.h"

#include "ui/terminal/tables.h"

namespace lastcall::cli {
namespace {

using engine::Engine;
using terminal::Console;
using terminal::JobControl;
using terminal::ShutdownView;

/// Ctrl+C ends the reader of a pipe too, and we may learn of that just before we get the signal ourselves.
constexpr std::chrono::milliseconds readerNoticeDelay{200};

QStringList namesIn(const config::Stack &stack) {
    QStringList names;
    for (const config::Service &service : stack.services)
        names.append(service.name);
    for (const config::Hook &hook : stack.hooks)
        names.append(hook.name);
    return names;
}

} // namespace

EngineDisplay::EngineDisplay(Engine &engine, const config::Stack &stack)
    : m_view(
          m_console, [&engine] { return engine.shutdown()->report(); }, "Ctrl+C again kills the rest.") {
    m_console.expect(namesIn(stack));
    QObject::connect(&engine, &Engine::planChanged, &m_console,
                     [this](const config::Stack &changed) { m_console.expect(namesIn(changed)); });
    QObject::connect(&engine, &Engine::noted, &m_console, &Console::note);
    QObject::connect(&engine, &Engine::output, &m_console, &Console::output);
    QObject::connect(&engine, &Engine::outputEnded, &m_console, &Console::endOutput);
    QObject::connect(&engine, &Engine::shutdownBegan, &m_view, &ShutdownView::begin);
    QObject::connect(&engine, &Engine::stepEnded, &m_view,
                     [this, &engine](int index) { m_view.showEnded(engine.shutdown()->step(index)); });
    QObject::connect(&engine, &Engine::finished, &m_view, &ShutdownView::finish);

    QObject::connect(&m_console, &Console::readerLeft, &engine, [this, &engine] {
        QTimer::singleShot(readerNoticeDelay, &engine, [this, &engine] {
            if (!engine.shutdown())
                m_console.tellUser("nothing takes the output any more, but the stack goes on; `lastcall logs` shows "
                                   "the output, and Ctrl+C or `lastcall down` stops the stack");
        });
    });
    QObject::connect(&m_jobControl, &JobControl::leavingForeground, &engine, [this, &engine] {
        m_console.setFooter({""}); // Erasing this empty footer also erases the "^Z" that the terminal echoed.
        m_console.tellUser(engine.shutdown() ? "the shutdown goes on in the background; `fg` shows it again"
                                             : "the stack goes on in the background; `fg` shows its output again, and "
                                               "`lastcall down` stops it");
        m_console.pause();
    });
    QObject::connect(&m_jobControl, &JobControl::returnedToForeground, &m_console, &Console::resume);
    QObject::connect(&engine, &Engine::serviceChanged, &m_console,
                     [this, &engine](const control::ServiceStatus &service) {
                         if (!engine.shutdown())
                             tellOfPrompt(service);
                     });
}

void EngineDisplay::tellOfPrompt(const control::ServiceStatus &service) {
    if (!m_prompts.isNews(service, std::chrono::steady_clock::now()))
        return;
    m_console.endOutput(service.name); // The prompt itself has no newline, and is to come first.
    m_console.note(service.name + " is " + terminal::promptText(service), false);
}

} // namespace lastcall::cli
