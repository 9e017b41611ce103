#pragma once

#include "core/engine/engine.h"
#include "ui/terminal/job_control.h"
#include "ui/terminal/prompt_notices.h"
#include "ui/terminal/shutdown_view.h"

namespace lastcall::cli {

/// An engine's output and progress, on this process's streams. It may outlive the engine.
class EngineDisplay {
public:
    EngineDisplay(engine::Engine &engine, const config::Stack &stack);

private:
    void tellOfPrompt(const control::ServiceStatus &service);

    terminal::Console m_console;
    terminal::ShutdownView m_view;
    terminal::JobControl m_jobControl;
    terminal::PromptNotices m_prompts;
};

} // namespace lastcall::cli
