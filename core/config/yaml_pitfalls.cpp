#include "core/config/yaml_pitfalls.h"

#include "core/config/load_limits.h"

#include <yaml-cpp/exceptions.h>

#include <algorithm>

namespace lastcall::config {
namespace {

/// What comes along with text that is copied from a web page.
void refusePastedLine(QStringView content, Place place, Findings &findings) {
    if (content.startsWith(u"```"))
        findings.abandon(place, "this is a Markdown code fence; remove it, and the one at the end");
    const qsizetype colon = content.indexOf(u":\u00a0");
    if (colon > 0 &&
        std::ranges::none_of(content.first(colon), [](QChar c) { return c.isSpace() || c == u'"' || c == u'\''; }))
        findings.abandon(place, "a no-break space follows the colon; write a plain space");
}

/// yaml-cpp takes some tabs for indentation and refuses others, and a no-break space becomes part of a key. Either
/// is in order only within a block of text, that is, further in than the line that opened the block.
void refuseFalseLayout(const TextFile &source, Findings &findings) {
    int number = 0;
    qsizetype blockIndent = -1;
    for (const QStringView line : QStringView(source.text).tokenize(u'\n')) {
        ++number;
        const QStringView content = line.trimmed();
        if (content.isEmpty() || content.startsWith(u'#'))
            continue;
        const qsizetype spaces =
            std::find_if(line.begin(), line.end(), [](QChar c) { return c != u' '; }) - line.begin();
        if (blockIndent >= 0 && spaces > blockIndent)
            continue;
        if (line[spaces].isSpace())
            findings.abandon({source.file, number},
                             QString("%1 is used as indentation, which YAML forbids; indent with plain spaces")
                                 .arg(line[spaces] == u'\t' ? "a tab" : "a no-break or other special space"));
        refusePastedLine(content, {source.file, number}, findings);
        const qsizetype comment = content.indexOf(u" #");
        const QStringView code = comment < 0 ? content : content.left(comment).trimmed();
        const QStringView last = code.mid(code.lastIndexOf(u' ') + 1);
        blockIndent = last.size() <= 3 && (last.startsWith(u'|') || last.startsWith(u'>')) ? spaces : -1;
    }
}

/// YAML forbids them, and yaml-cpp takes one of them for the end of the file. Escape is let through for colours.
void refuseControlCharacters(const TextFile &source, Findings &findings) {
    int line = 1;
    for (const QChar letter : source.text) {
        line += letter == u'\n' ? 1 : 0;
        if (letter < u' ' && letter != u'\n' && letter != u'\t' && letter != u'\x1b')
            findings.abandon({source.file, line}, "there is an invisible control character here; remove it");
    }
}

/// yaml-cpp holds every token of a line's open brackets before it reports the first, so too many are refused here.
void refuseBracketRuns(const TextFile &source, Findings &findings) {
    int line = 1;
    int run = 0;
    for (const QChar letter : source.text) {
        line += letter == u'\n' ? 1 : 0;
        run = letter == u'[' || letter == u'{' ? run + 1 : (letter.isSpace() ? run : 0);
        if (run > 16 * limits::nesting)
            refuseNesting({source.file, line}, findings);
    }
}

} // namespace

void refuseYamlPitfalls(const TextFile &source, Findings &findings) {
    refuseControlCharacters(source, findings);
    refuseFalseLayout(source, findings);
    refuseBracketRuns(source, findings);
}

void refuseNesting(Place place, Findings &findings) {
    findings.abandon(place,
                     QString("lists and maps are nested more than %1 deep, which is the limit").arg(limits::nesting));
}

QString yamlAdvice(const std::string &message) {
    namespace said = YAML::ErrorMsg;
    if (message == said::DOC_IN_SCALAR || message == said::EOF_IN_SCALAR)
        return "a quote is opened and never closed";
    if (message.starts_with(said::INVALID_ESCAPE) || message == said::INVALID_HEX)
        return "a backslash within double quotes begins an escape; use single quotes, or write two backslashes";
    if (message == said::MAP_VALUE)
        return "a colon is not expected here; check the indentation, and put a value that holds ': ' in quotes";
    if (message == said::END_OF_MAP || message == said::END_OF_SEQ || message == said::BLOCK_ENTRY)
        return "this does not line up with the lines above; check the indentation, and put a value that begins "
               "with a quote, a dash or a bracket wholly in quotes";
    if (message == said::END_OF_MAP_FLOW || message == said::END_OF_SEQ_FLOW || message == said::FLOW_END)
        return "a bracket or a comma is missing here or just above; within [ ] and { }, put a value that holds "
               "${...}, a comma or a bracket in quotes";
    if (message.starts_with(said::UNKNOWN_ANCHOR))
        return "this alias names no anchor above it; put a value that begins with '*' in quotes";
    return "this is not valid YAML (" + QString::fromStdString(message) + "); try putting the value in quotes";
}

} // namespace lastcall::config
