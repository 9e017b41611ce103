#pragma once

#include <lastcall/step.h>

#include <chrono>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace lastcall::hooks {

using Clock = std::chrono::steady_clock;
using TimePoint = Clock::time_point;
using Duration = std::chrono::milliseconds;

inline constexpr std::size_t stageCount = 3;
inline constexpr Duration defaultTimeout = std::chrono::seconds(10);

/// What a forced shutdown does with a step that has not begun: a hook is skipped, a service is still killed.
enum class StepKind { Hook, Service };

struct Step {
    std::string name;
    StepKind kind = StepKind::Hook;
    Stage stage = Stage::Drain;
    std::vector<std::string> after;  ///< Steps that end before this one begins.
    std::vector<std::string> before; ///< Steps that begin after this one has ended.
    Duration timeout = defaultTimeout;
    bool timeoutWritten = false; ///< The user chose the timeout, so a deadline that the user left open grows to fit it.
    Duration pastNeed{};         ///< The longest that it took in recent shutdowns.
    Duration killTimeout{};      ///< Set if killing it means running a command, which may take this long.
};

/// A hook that names no stage drains, unless it is ordered against other steps.
constexpr Stage defaultStage(bool ordered) {
    return ordered ? Stage::Stop : Stage::Drain;
}

/// From nothing to a year, which keeps sums of timeouts and points in time far from overflow.
Duration bounded(Duration wait);

std::string_view stageName(Stage stage);
std::string_view outcomeName(Outcome outcome);
std::string_view kindName(StepKind kind);
std::optional<Stage> parseStage(std::string_view name);
std::optional<Outcome> parseOutcome(std::string_view name);

/// A step was refused: an empty or duplicate name, a cycle, or an order that contradicts the stages.
class PlanError : public std::invalid_argument {
public:
    PlanError(std::string step, const std::string &message) : std::invalid_argument(message), m_step(std::move(step)) {}
    const std::string &step() const { return m_step; }

private:
    std::string m_step;
};

/// The steps of a shutdown and their order. It is valid at all times: a change that would break it throws PlanError
/// and changes nothing. `after` and `before` may name a step that is absent; they bind once it is added.
class Plan {
public:
    Plan() = default;
    /// Takes time in proportion to the number of steps and edges.
    explicit Plan(std::vector<Step> steps);

    void add(Step step);
    bool remove(const std::string &name);

    /// In the order in which they were added. The indices below point into this.
    const std::vector<Step> &steps() const { return m_steps; }
    std::optional<std::size_t> find(const std::string &name) const;

    /// The steps of the same stage that this one waits for directly, and those that wait for it.
    const std::vector<std::size_t> &predecessors(std::size_t step) const { return m_links[step].predecessors; }
    const std::vector<std::size_t> &successors(std::size_t step) const { return m_links[step].successors; }

    /// By stage, then by how many steps come before, then in the order added.
    std::vector<std::size_t> runningOrder() const;

private:
    struct Links {
        std::vector<std::size_t> predecessors;
        std::vector<std::size_t> successors;
    };
    /// A step that named an absent one.
    struct Mention {
        std::size_t step;
        bool runsFirst;
    };

    void append(Step step);
    void connect(std::size_t first, std::size_t second);
    std::vector<std::size_t> sorted() const;
    [[noreturn]] void throwCycle(const std::vector<std::size_t> &outsideCycles) const;

    std::vector<Step> m_steps;
    std::vector<Links> m_links;
    std::unordered_map<std::string, std::size_t> m_indices;
    std::unordered_map<std::string, std::vector<Mention>> m_mentions;
};

} // namespace lastcall::hooks
