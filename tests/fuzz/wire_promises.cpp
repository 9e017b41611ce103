#include "tests/fuzz/wire_promises.h"

#include "core/control/protocol.h"
#include "core/keeper/messages.h"

namespace lastcall::fuzz {
namespace {

/// The messages in `bytes`, written again.
std::string reencoded(std::string_view bytes, std::size_t pieceSize) {
    keeper::Decoder decoder;
    std::string result;
    for (std::size_t at = 0; at < bytes.size(); at += pieceSize) {
        decoder.feed(bytes.substr(at, pieceSize));
        while (auto message = decoder.next())
            result += keeper::encode(std::move(*message));
    }
    return result;
}

} // namespace

Verdict checkRequest(const QByteArray &line) {
    const auto parsed = control::parseRequest(line);
    if (const auto *bad = std::get_if<control::BadRequest>(&parsed))
        return {false, bad->message.isEmpty() ? "a refusal must give its reason" : ""};
    const auto &request = std::get<control::Request>(parsed);
    const QByteArray written = control::encodeLine(control::toJson(request));
    const auto again = control::parseRequest(written);
    const auto *same = std::get_if<control::Request>(&again);
    return {true, same && *same == request && written.count('\n') == 1 ? "" : "the request differs: " + written};
}

QByteArrayList sampleRequests() {
    using control::Verb;
    const config::Hook hook{.name = "flush", .command = {{}, {"a", "b"}}, .env = {{"A", "1"}}, .after = {"web"}};
    QByteArrayList lines;
    for (const control::Request &request : QList<control::Request>{
             {.id = 1, .verb = Verb::Status},
             {.id = 2, .verb = Verb::Restart, .services = {"web", "db"}},
             {.id = 3, .verb = Verb::AddHook, .hook = hook},
             {.id = 4, .verb = Verb::RemoveHook, .name = "flush"},
             {.id = 5, .verb = Verb::Down, .trigger = "quit", .force = true, .allowed = std::chrono::seconds(5)}})
        lines.append(control::encodeLine(control::toJson(request)));
    return lines;
}

Verdict checkKeeperStream(const QByteArray &bytes) {
    const std::string stream = bytes.toStdString();
    const std::string whole = reencoded(stream, stream.size());
    if (reencoded(stream, 1) != whole || reencoded(stream, 7) != whole)
        return {true, "the messages depend on how the stream is cut"};
    return {!whole.empty(), reencoded(whole, whole.size()) == whole ? "" : "the messages differ once written again"};
}

QByteArrayList sampleKeeperStreams() {
    const keeper::Slot slot{.index = 1, .serial = 2, .name = "web", .phase = keeper::Slot::Phase::Running};
    const std::vector<std::vector<keeper::Message>> talks{
        {keeper::Context{"token", "table", "socket", {"lastcall", "recover"}},
         keeper::Launch{.slot = slot, .arguments = {"a", "b"}, .cwd = "/", .knownMembers = {{}}}, keeper::Forward{true},
         keeper::Stop{{15}}, keeper::Kill{}},
        {keeper::Started{"token", slot}, keeper::Output{"text\n", 3}, keeper::Notified{.ready = true, .status = "up"},
         keeper::LastLine{"bye"}, keeper::LogFault{"full"}, keeper::MainEnded{},
         keeper::Ended{{keeper::Exit::Kind::Code, 1}}}};
    QByteArrayList streams;
    for (const auto &talk : talks) {
        std::string stream;
        for (const keeper::Message &message : talk)
            stream += keeper::encode(message);
        streams.append(QByteArray::fromStdString(stream));
    }
    return streams;
}

} // namespace lastcall::fuzz
