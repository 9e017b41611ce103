#pragma once

#include "core/control/stack_client.h"
#include "core/engine/engine.h"
#include "ui/terminal/job_control.h"
#include "ui/terminal/prompt_notices.h"
#include "ui/terminal/shutdown_view.h"

namespace lastcall::cli {

/// An engine's output and progress, on this process's streams. It may outlive the engine.
class EngineDisplay {
public:
    EngineDisplay(engine::Engine &engine, store::StackPaths paths, const config::Stack &stack);

private:
    void watchForPrompts(const config::Stack &stack);
    void tellOfPrompt(const control::ServiceStatus &service);

    store::StackPaths m_paths;
    terminal::Console m_console;
    terminal::ShutdownView m_view;
    terminal::JobControl m_jobControl;
    terminal::PromptNotices m_prompts;
    std::unique_ptr<control::StackClient> m_watcher; ///< Of the engine in this process, until its shutdown.
};

} // namespace lastcall::cli
