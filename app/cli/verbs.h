#pragma once

#include "app/cli/call.h"

/// Each returns the program's exit status.
namespace lastcall::cli {

int runInit(const Call &call);

int runUp(const Call &call);
int runRecover(const Call &call);
int runDown(const Call &call);

int runStart(const Call &call);
int runStop(const Call &call);
int runRestart(const Call &call);
int runReload(const Call &call);
int runHooks(const Call &call);

int runList(const Call &call);
int runStatus(const Call &call);
int runReport(const Call &call);
int runCheck(const Call &call);
int runLogs(const Call &call);

int runAttach(const Call &call);
int runCommand(const Call &call);

int runImport(const Call &call);
int runExport(const Call &call);

/// For the shells' scripts. Given the words before the cursor and the one under it, prints what that may become, one
/// choice a line, each with a tab and what it is. Fails if the shell should offer its files instead.
int runComplete(const Call &call);

} // namespace lastcall::cli
