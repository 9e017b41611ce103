#include "core/keeper/left_processes.h"

#include "core/keeper/browsers.h"

#include <algorithm>

namespace lastcall::keeper {
namespace {

/// Linux cuts the name of a script to this length.
constexpr std::size_t longestSystemName = 15;

/// The program that a command begins with, after any variables that it sets.
std::string leadingProgram(const Launch &launch) {
    if (!launch.arguments.empty())
        return launch.arguments.front();
    const std::string &line = launch.shell;
    for (std::size_t start = 0, end = 0; start < line.size(); start = end + 1) {
        const bool quoted = line[start] == '"' || line[start] == '\'';
        end = std::min(quoted ? line.find(line[start], start + 1) : line.find_first_of(" \t\n;&|", start), line.size());
        start += quoted ? 1 : 0;
        std::string word = line.substr(start, end - start);
        if (!word.empty() && word != "exec" && word != "env" && word.find('=') == std::string::npos)
            return word;
    }
    return {};
}

bool isCalled(const std::string &name, const std::string &listed) {
    const std::string wanted = plainName(listed);
    return name == wanted || (name.size() == longestSystemName && wanted.starts_with(name));
}

} // namespace

LeftProcesses::LeftProcesses(const Launch &launch, ProgramReader read)
    : m_read(launch.slot.role == Role::Service ? std::move(read) : nullptr), m_listed(launch.leave),
      m_commandName(leadingProgram(launch)), m_main(launch.slot.main),
      m_session(launch.slot.holder.pid > 0 ? launch.slot.holder.pid : m_main.pid) {}

std::vector<os::ProcessInfo> LeftProcesses::sift(std::vector<os::ProcessInfo> members) {
    if (!possible())
        return members;
    std::erase_if(m_left, [&members](const auto &entry) {
        const os::ProcessId &process = entry.second.process.id;
        return std::ranges::count(members, process, &os::ProcessInfo::id) == 0 && !os::isAlive(process);
    });
    std::vector<os::ProcessInfo> oldestFirst = members;
    std::ranges::sort(oldestFirst, &os::ProcessId::olderThan, &os::ProcessInfo::id);
    for (const os::ProcessInfo &member : oldestFirst) {
        if (contains(member.id.pid) || belongsToLeft(member))
            m_left[member.id.pid].process = member;
        else if (auto name = m_settled || member.id == m_main ? std::nullopt : judge(member))
            m_left[member.id.pid] = {member, std::move(*name)};
    }
    std::erase_if(members, [this](const os::ProcessInfo &member) { return contains(member.id.pid); });
    return members;
}

bool LeftProcesses::anyInGroup(std::int64_t group) const {
    return std::ranges::any_of(m_left, [group](const auto &entry) { return entry.second.process.group == group; });
}

std::vector<LeftProcess> LeftProcesses::list() const {
    std::vector<LeftProcess> all;
    all.reserve(m_left.size());
    for (const auto &[pid, entry] : m_left)
        all.push_back({entry.process.id, entry.name});
    return all;
}

/// Its parent is left or, which shows where an orphan came from, the leader of its session.
bool LeftProcesses::belongsToLeft(const os::ProcessInfo &member) const {
    const auto parent = m_left.find(member.parent);
    return contains(member.session) || (parent != m_left.end() && parent->second.process.id.birth <= member.id.birth);
}

std::optional<std::string> LeftProcesses::judge(const os::ProcessInfo &member) {
    os::ProcessProgram program = m_read(member.id.pid);
    std::ranges::transform(program.names, program.names.begin(), plainName);
    for (const std::string &name : program.names) {
        // Windows has no sessions of this kind, and gives 0 for each, so there the name alone decides.
        for (const std::string &listed : m_listed)
            if (member.session != m_session && isCalled(name, listed))
                return listed;
        if (m_leftABrowser && isCrashReporterName(name))
            return std::string();
    }
    const auto browser = std::ranges::find_if(program.names, isBrowserName);
    // A process that is exiting, or is between two programs, has its name but no command line that could show it to be
    // headless.
    if (browser == program.names.end() || program.commandLine.empty() || !isForAPerson(program.commandLine) ||
        serviceIsABrowser())
        return std::nullopt;
    m_leftABrowser = true;
    return *browser;
}

/// Then the browser is what the user has asked us to run, even where a shell or a wrapper script is its parent.
bool LeftProcesses::serviceIsABrowser() const {
    return isBrowserName(plainName(m_commandName));
}

} // namespace lastcall::keeper
