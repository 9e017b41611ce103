#include "core/logs/log_format.h"

#include <charconv>
#include <chrono>

namespace lastcall::logs {
namespace {

constexpr std::string_view stampShape = "0000-00-00T00:00:00.000Z ";
constexpr std::string_view logSuffix = ".log";
constexpr std::string_view stopSuffix = "+stop";

std::string headerStart() {
    return "#lastcall-log " + std::to_string(formatVersion) + ' ';
}

void putDigits(std::string &text, std::size_t end, std::int64_t value) {
    for (; value > 0 && end > 0; value /= 10)
        text[--end] = static_cast<char>('0' + value % 10);
}

template <typename Number = int>
Number digitsOf(std::string_view text, int base = 10) {
    Number value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value, base);
    return value;
}

} // namespace

std::int64_t millisecondsNow() {
    using namespace std::chrono;
    return duration_cast<milliseconds>(system_clock::now().time_since_epoch()).count();
}

std::string stamp(std::int64_t milliseconds) {
    using namespace std::chrono;
    const sys_time<std::chrono::milliseconds> time{std::chrono::milliseconds(milliseconds)};
    const year_month_day date(floor<days>(time));
    const hh_mm_ss clock(time - floor<days>(time));
    std::string text(stampShape);
    putDigits(text, 4, static_cast<int>(date.year()));
    putDigits(text, 7, static_cast<unsigned>(date.month()));
    putDigits(text, 10, static_cast<unsigned>(date.day()));
    putDigits(text, 13, clock.hours().count());
    putDigits(text, 16, clock.minutes().count());
    putDigits(text, 19, clock.seconds().count());
    putDigits(text, 23, clock.subseconds().count());
    return text;
}

std::optional<std::int64_t> parseStamp(std::string_view line) {
    using namespace std::chrono;
    if (line.size() < stampSize)
        return std::nullopt;
    for (std::size_t at = 0; at < stampSize; ++at)
        if (stampShape[at] == '0' ? line[at] < '0' || line[at] > '9' : line[at] != stampShape[at])
            return std::nullopt;
    const auto field = [&](std::size_t at, std::size_t size) { return digitsOf(line.substr(at, size)); };
    const auto time = sys_days(year(field(0, 4)) / field(5, 2) / field(8, 2)) + hours(field(11, 2)) +
                      minutes(field(14, 2)) + seconds(field(17, 2)) + milliseconds(field(20, 3));
    return time.time_since_epoch().count();
}

std::string header(std::int64_t generation) {
    return headerStart() + std::to_string(generation) + '\n';
}

std::optional<Header> parseHeader(std::string_view start) {
    const std::string expected = headerStart();
    const std::size_t end = start.find('\n');
    if (end == std::string_view::npos || !start.starts_with(expected))
        return std::nullopt;
    return Header{digitsOf<std::int64_t>(start.substr(expected.size())), end + 1};
}

std::string fileName(std::string_view name, Stream stream) {
    constexpr std::string_view unsafe = R"(%+/\:*?"<>|)";
    constexpr std::string_view hex = "0123456789ABCDEF";
    std::string file;
    for (const char letter : name) {
        const auto byte = static_cast<unsigned char>(letter);
        if (byte < ' ' || unsafe.find(letter) != std::string_view::npos || (file.empty() && letter == '.'))
            file += {'%', hex[byte / 16], hex[byte % 16]};
        else
            file += letter;
    }
    return file.append(stream == Stream::StopCommand ? stopSuffix : "").append(logSuffix);
}

std::optional<std::string> nameOfFile(std::string_view file) {
    if (!file.ends_with(logSuffix))
        return std::nullopt;
    file.remove_suffix(logSuffix.size());
    if (file.ends_with(stopSuffix))
        file.remove_suffix(stopSuffix.size());
    std::string name;
    for (std::size_t at = 0; at < file.size(); ++at) {
        const bool escaped = file[at] == '%' && at + 2 < file.size();
        name += escaped ? static_cast<char>(digitsOf(file.substr(at + 1, 2), 16)) : file[at];
        at += escaped ? 2 : 0;
    }
    return name;
}

std::string rotatedPath(const std::string &path, int age) {
    return age == 0 ? path : path + '.' + std::to_string(age);
}

} // namespace lastcall::logs
