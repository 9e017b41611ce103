#pragma once

#include "core/keeper/messages.h"
#include "core/os/process_program.h"

#include <functional>
#include <map>

namespace lastcall::keeper {

/// The processes of a service's tree that are not ours to stop: the programs of Launch::leave that are in another
/// session than the service, a browser that was opened for the user, and whatever those have started. The main process
/// is never among them. A process that has been found to be one stays one.
class LeftProcesses {
public:
    using ProgramReader = std::function<os::ProcessProgram(std::int64_t pid)>;

    /// Leaves nothing.
    LeftProcesses() = default;
    /// The launch's slot must name the main process, and the holder if there is one.
    explicit LeftProcesses(const Launch &launch, ProgramReader read = os::programOfProcess);

    /// False for a command that is no service.
    bool possible() const { return m_read != nullptr; }
    void setListed(std::vector<std::string> names) { m_listed = std::move(names); }
    bool hasListedNames() const { return !m_listed.empty(); }

    /// Takes note of the members that are left, and returns the others in the order given.
    std::vector<os::ProcessInfo> sift(std::vector<os::ProcessInfo> members);
    /// From now on only what a left process starts is added, for which no program need be read.
    void settle() { m_settled = true; }

    /// As of the last sift().
    bool empty() const { return m_left.empty(); }
    bool contains(std::int64_t pid) const { return m_left.contains(pid); }
    bool anyInGroup(std::int64_t group) const;
    std::vector<LeftProcess> list() const;

private:
    struct Entry {
        os::ProcessInfo process;
        std::string name; ///< As in LeftProcess.
    };

    bool belongsToLeft(const os::ProcessInfo &member) const;
    /// Nothing unless it is to be left for its own sake.
    std::optional<std::string> judge(const os::ProcessInfo &member);
    bool serviceIsABrowser() const;

    ProgramReader m_read;
    std::vector<std::string> m_listed;
    std::string m_commandName;
    os::ProcessId m_main;
    std::int64_t m_session = 0;
    std::map<std::int64_t, Entry> m_left; ///< By pid.
    bool m_leftABrowser = false;
    bool m_settled = false;
};

} // namespace lastcall::keeper
