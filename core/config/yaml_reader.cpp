#include "core/config/yaml_reader.h"

#include "core/config/load_limits.h"
#include "core/config/yaml_pitfalls.h"

#include <QHash>

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <sstream>
#include <unordered_map>
#include <vector>

namespace lastcall::config {
namespace {

class TreeBuilder : public YAML::EventHandler {
public:
    TreeBuilder(std::string_view source, int file, Findings &findings)
        : m_source(source), m_file(file), m_findings(findings) {}

    Node takeRoot() { return std::move(m_root); }
    /// Where the latest value began.
    int lastLine() const { return m_lastLine; }

    void OnDocumentStart(const YAML::Mark &) override {}
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark &mark, YAML::anchor_t anchor) override {
        Node node;
        node.place = placeOf(mark);
        node.text = nullSpelling(mark);
        finish({std::move(node), 0}, anchor);
    }

    void OnAlias(const YAML::Mark &mark, YAML::anchor_t anchor) override {
        const Place place = placeOf(mark);
        const auto found = m_anchors.find(anchor);
        if (found == m_anchors.end())
            m_findings.abandon(place, "this alias is inside the value that it names");
        checkDepth(found->second.depth, place);
        m_findings.spend(found->second.node.weight(), place);
        Value copy = found->second;
        copy.node.place = place;
        finish(std::move(copy), YAML::NullAnchor);
    }

    void OnScalar(const YAML::Mark &mark, const std::string &tag, YAML::anchor_t anchor,
                  const std::string &value) override {
        const Place place = placeOf(mark);
        if (value.find('\0') != std::string::npos)
            m_findings.abandon(place, "a value cannot hold a NUL character; for a backslash, use single quotes");
        // YAML would drop the first word of `! test -f x` or `!secret` without a sound.
        if (tag != "?" && !tag.starts_with("tag:yaml.org,") && (tag != "!" || rest(mark).starts_with('!')))
            m_findings.error(place, "YAML reads a leading '!' as a tag; put the value in quotes");
        if (anchor != YAML::NullAnchor && tag == "?" && value.empty())
            m_findings.error(place, "YAML reads a leading '&' as an anchor; put the value in quotes");
        Value scalar{Node::scalar(textOf(value), place), 0};
        scalar.isMergeKey = tag == "?" && value == "<<";
        finish(std::move(scalar), anchor);
    }

    void OnSequenceStart(const YAML::Mark &mark, const std::string &, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value) override {
        begin(Node::list(placeOf(mark)), anchor);
    }
    void OnSequenceEnd() override { end(); }

    void OnMapStart(const YAML::Mark &mark, const std::string &, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value) override {
        begin(Node::map(placeOf(mark)), anchor);
    }
    void OnMapEnd() override { end(); }

private:
    struct Value {
        Node node;
        int depth = 0;
        bool isMergeKey = false;
    };
    /// A list or a map whose end is still to come.
    struct Open {
        Value value;
        YAML::anchor_t anchor = YAML::NullAnchor;
        std::optional<Value> key;
        QList<Node> merged;
        QHash<QString, int> keyLines;
    };

    /// Called once for each value, which it counts.
    Place placeOf(const YAML::Mark &mark) {
        m_lastLine = mark.line + 1;
        m_findings.spend(limits::parsedCost, {m_file, m_lastLine});
        return {m_file, m_lastLine};
    }

    std::string_view rest(const YAML::Mark &mark) const {
        return m_source.substr(std::min(static_cast<std::size_t>(mark.pos), m_source.size()));
    }

    /// yaml-cpp gives the escapes \N and \_ as single bytes of Latin-1. No value holds a byte-order mark.
    static QString textOf(const std::string &value) {
        const QByteArrayView bytes(value);
        return bytes.isValidUtf8() ? QString::fromUtf8(bytes).remove(QChar::ByteOrderMark) : QString::fromLatin1(bytes);
    }

    /// An empty value has the mark of what follows it, which may be a key that begins with one of these words.
    QString nullSpelling(const YAML::Mark &mark) const {
        const bool isKey = !m_open.empty() && m_open.back().value.node.isMap() && !m_open.back().key;
        for (const std::string_view word : {"null", "Null", "NULL", "~"}) {
            if (!rest(mark).starts_with(word))
                continue;
            const std::string_view after = rest(mark).substr(word.size());
            const std::size_t next = after.find_first_of(isKey ? ":" : "\n#,]}");
            if (next == after.find_first_not_of(" \t"))
                return QString::fromLatin1(QByteArrayView(word));
        }
        return {};
    }

    void checkDepth(int below, Place place) {
        if (static_cast<int>(m_open.size()) + below > limits::nesting)
            refuseNesting(place, m_findings);
    }

    void begin(Node node, YAML::anchor_t anchor) {
        checkDepth(1, node.place);
        m_open.push_back({{std::move(node), 1}, anchor});
    }

    void end() {
        Open open = std::move(m_open.back());
        m_open.pop_back();
        QList<Node> inherited;
        for (const Node &source : std::as_const(open.merged)) {
            if (!source.isMap())
                m_findings.abandon(source.place, "'<<' merges a map or a list of maps; write <<: *anchor");
            for (const Node &child : source.children) {
                if (open.keyLines.contains(child.key))
                    continue;
                open.keyLines.insert(child.key, child.place.line);
                inherited.append(child);
            }
        }
        if (!inherited.isEmpty())
            open.value.node.children = inherited + open.value.node.children;
        open.value.node.children.squeeze();
        finish(std::move(open.value), open.anchor);
    }

    void finish(Value value, YAML::anchor_t anchor) {
        if (anchor != YAML::NullAnchor)
            m_anchors[anchor] = value;
        if (m_open.empty()) {
            if (value.node.isNull())
                return;
            if (!m_root.isNull())
                m_findings.abandon(value.node.place, "a second YAML document begins here; check the indentation, "
                                                     "and remove any '---' above");
            m_root = std::move(value.node);
            return;
        }
        Open &parent = m_open.back();
        parent.value.depth = std::max(parent.value.depth, value.depth + 1);
        if (parent.value.node.isList())
            parent.value.node.children.append(std::move(value.node));
        else if (!parent.key)
            parent.key = std::move(value);
        else
            addEntry(parent, *std::exchange(parent.key, std::nullopt), std::move(value.node));
    }

    void addEntry(Open &map, const Value &key, Node value) {
        const Place place = key.node.place;
        if (key.node.isList() || key.node.isMap())
            m_findings.abandon(place, "a key must be a word; put a value that begins with '{' or '[' in quotes");
        if (key.isMergeKey) {
            map.merged += value.items();
        } else if (const int first = map.keyLines.value(key.node.text)) {
            m_findings.error(place, "duplicate " + inQuotes(key.node.text) + ": it is already on line " +
                                        QString::number(first) + "; rename or remove one of the two");
        } else {
            map.keyLines.insert(key.node.text, place.line);
            value.place = place;
            map.value.node.add(key.node.text, std::move(value));
        }
    }

    std::string_view m_source;
    int m_file;
    Findings &m_findings;
    std::vector<Open> m_open;
    std::unordered_map<YAML::anchor_t, Value> m_anchors;
    Node m_root;
    int m_lastLine = 1;
};

} // namespace

Node readYaml(const TextFile &source, Findings &findings) {
    refuseYamlPitfalls(source, findings);
    // Without the end marker, yaml-cpp lets an open quote swallow the rest of the file.
    const std::string bytes = source.text.toStdString() + "...\n";
    std::istringstream stream(bytes);
    TreeBuilder builder(bytes, source.file, findings);
    try {
        YAML::Parser parser(stream);
        // On a stray comma yaml-cpp finds empty documents for ever.
        constexpr int mostDocuments = 8;
        for (int count = 0; parser.HandleNextDocument(builder); ++count)
            if (count == mostDocuments)
                findings.abandon({source.file, builder.lastLine()}, "this is not valid YAML; look for a stray comma");
    } catch (const YAML::Exception &problem) {
        // What is never closed fails at the end marker, but begins near the last value that was read.
        const int lines = static_cast<int>(source.text.count(u'\n'));
        const int line = problem.mark.line < lines ? problem.mark.line + 1 : std::min(builder.lastLine(), lines);
        findings.abandon({source.file, line}, yamlAdvice(problem.msg));
    }
    return builder.takeRoot();
}

Node YamlMemory::read(const TextFile &source, Findings &findings) {
    if (m_source && m_source->file == source.file && m_source->text == source.text) {
        findings.spend(m_cost, {source.file, 0});
        return m_root;
    }
    m_source.reset();
    const qint64 spentBefore = findings.spent();
    m_root = readYaml(source, findings);
    m_cost = findings.spent() - spentBefore;
    if (!findings.hasErrors() && findings.warnings().isEmpty())
        m_source = source;
    return m_root;
}

} // namespace lastcall::config
