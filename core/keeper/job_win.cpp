#include "core/keeper/job_win.h"

namespace lastcall::keeper {

Job::Job() : m_job(CreateJobObjectW(nullptr, nullptr)) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    if (m_job)
        SetInformationJobObject(handle(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
}

std::vector<os::ProcessInfo> Job::members() const {
    std::vector<os::ProcessInfo> found;
    // If all the listed processes have ended since, one may have started another first, so the job is listed again.
    for (std::vector<std::int64_t> seen, listed; found.empty() && (listed = pids()) != seen; seen = listed) {
        for (const std::int64_t pid : listed) {
            const os::Handle process = os::openProcess(pid);
            if (!process && GetLastError() == ERROR_ACCESS_DENIED)
                found.push_back({.id = {pid, 0}});
            else if (const auto info = os::processInfo(pid);
                     info && !info->zombie && os::isInJob(pid, handle()).value_or(true))
                found.push_back(*info);
        }
    }
    return found;
}

void Job::terminate() const {
    TerminateJobObject(handle(), os::killedStatus);
}

void Job::release() const {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION none{};
    SetInformationJobObject(handle(), JobObjectExtendedLimitInformation, &none, sizeof none);
}

std::vector<std::int64_t> Job::pids() const {
    for (std::vector<ULONG_PTR> buffer(64);; buffer.resize(buffer.size() * 4)) {
        auto *list = reinterpret_cast<JOBOBJECT_BASIC_PROCESS_ID_LIST *>(buffer.data());
        if (QueryInformationJobObject(handle(), JobObjectBasicProcessIdList, list,
                                      static_cast<DWORD>(buffer.size() * sizeof(ULONG_PTR)), nullptr))
            return {buffer.begin() + 1, buffer.begin() + 1 + list->NumberOfProcessIdsInList}; // Two counts come first.
        if (GetLastError() != ERROR_MORE_DATA)
            return {};
    }
}

} // namespace lastcall::keeper
