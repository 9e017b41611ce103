#pragma once

namespace lastcall {

/// The stages of a shutdown, in the order in which they run.
enum class Stage { Drain, Stop, Cleanup };

/// How a step of a shutdown ended. Every step ends exactly once.
enum class Outcome {
    Done,
    Failed,
    TimedOut, ///< Its time ran out, and it was killed or abandoned.
    Killed,   ///< The shutdown was forced.
    Skipped,
};

} // namespace lastcall
