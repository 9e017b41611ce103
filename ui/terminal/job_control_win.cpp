#include "ui/terminal/job_control.h"

namespace lastcall::terminal {

class JobControl::Platform {};

JobControl::JobControl() = default;

JobControl::~JobControl() = default;

} // namespace lastcall::terminal
