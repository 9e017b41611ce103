#include "tests/fuzz/screen_promises.h"

#include "core/screen/screen.h"

#include <QRegularExpression>
#include <QStringDecoder>

namespace lastcall::fuzz {
namespace {

constexpr screen::Size smallScreen{12, 5};

/// Whether the bytes are UTF-8, and have no control character outside what `allowed` matches.
bool holdsOnly(const std::string &bytes, const QRegularExpression &allowed) {
    static const QRegularExpression control(R"([\x00-\x1f\x7f-\x9f])");
    QStringDecoder decoder(QStringDecoder::Utf8, QStringDecoder::Flag::Stateless);
    QString text = decoder(QByteArray::fromStdString(bytes));
    return !decoder.hasError() && !text.remove(allowed).contains(control);
}

/// What can be seen of each row, and then where the cursor is. Blanks and joining marks are left out.
QStringList sightOf(screen::Screen &terminal) {
    static const QRegularExpression unseen(R"([^!-~])");
    terminal.results().answers.clear();
    terminal.feed("\x18\x1b\\\x1b[6n", {});
    QStringList sight;
    for (int row = 1; row <= terminal.size().rows; ++row) {
        terminal.feed("\x1b[" + std::to_string(row) + 'H', {});
        sight.append(QString::fromStdString(terminal.cursorText()).remove(unseen));
    }
    return sight << QString::fromStdString(terminal.results().answers);
}

} // namespace

Verdict checkTerminalOutput(const QByteArray &bytes) {
    static const QRegularExpression drawing(
        R"([\a\t\r\n]|\x1b[78M=>]|\x1b\[(\d{1,4}(;\d{1,4})?[@A-DGHJ-MPSTXZdr]|[\d;]+m|4[hl]|\d q|)"
        R"(\?(1|7|25|100[02346]|1049|2004)[hl]))");
    static const QRegularExpression lines(R"([\t\n]|\x1b\[[\d;]+m)");
    const std::string output = bytes.toStdString();

    screen::Screen whole(smallScreen);
    whole.feed(output, {});
    screen::Screen piecemeal(smallScreen);
    screen::Screen disturbed(smallScreen);
    screen::TimePoint now;
    for (std::size_t at = 0; at < output.size(); ++at) {
        piecemeal.feed(std::string_view(output).substr(at, 1), {});
        disturbed.feed(std::string_view(output).substr(at, 1), now += std::chrono::milliseconds(30));
        disturbed.update(now);
        if (at % 23 == 0)
            disturbed.resize({output[at] & 15, (output[at] >> 4) & 7});
    }
    if (whole.results().shown != piecemeal.results().shown)
        return {true, "viewers get something else when the output is cut up"};

    for (screen::Screen *terminal : {&whole, &disturbed}) {
        terminal->finish();
        const screen::Screen::Results &results = terminal->results();
        if (!holdsOnly(results.shown, drawing) || !holdsOnly(terminal->picture(), drawing) ||
            !holdsOnly(terminal->croppedPicture({7, 3}, "notice"), drawing))
            return {true, "viewers get more than drawing"};
        if (!holdsOnly(results.logged, lines) || !(results.logged.empty() || results.logged.ends_with('\n')))
            return {true, "the log gets more than whole lines and colours"};
    }

    screen::Screen present(smallScreen);
    present.feed(whole.results().shown, {});
    screen::Screen late(smallScreen);
    late.feed(whole.picture(), {});
    const QStringList sight = sightOf(whole);
    if (sightOf(present) != sight)
        return {true, "a viewer sees another screen than the keeper"};
    return {true, sightOf(late) == sight ? "" : "a late viewer sees another screen than the keeper"};
}

QByteArrayList sampleTerminalOutput() {
    return {
        "\x1b[1;32mready\x1b[0m in 5 ms\r\n\tone\r\n 10%\r 99%\x1b[K\r\n\x1b[2A\x1b[Jdone, in a long line\r\n(Pdb) ",
        "\x1b[?1049h\x1b[2;4r\x1b[H\x1b[44m\x1b[2J\x1b(0lqqk\x1b(B\x1b[3;2H漢字e\u0301\x1b[2L\x1b[3P\x1bM\x1b[?1049l",
        "a\x1b]52;c;aGk=\a\x1b[6n\x1b[38;2;1;2;3mb\x1b[5b\x1b[4h\b\bc\x1b[s\x1b[2S\x1b[u\x1b[?7l\x1b[!p\x1b[2 q"};
}

} // namespace lastcall::fuzz
