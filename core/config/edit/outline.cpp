#include "core/config/edit/outline.h"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

namespace lastcall::edit {
namespace {

/// Aliases of aliases multiply, and comparing two outlines visits every copy.
constexpr qint64 mostNodes = 1'000'000;

bool isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

QVariant valueOf(const Element &collection) {
    if (collection.kind == Element::Kind::List) {
        QVariantList list;
        for (const Element &item : collection.children)
            list.append(item.value);
        return list;
    }
    QVariantMap map;
    if (const Element *merge = collection.child("<<")) {
        const bool several = merge->value.typeId() == QMetaType::QVariantList;
        const QVariantList sources = several ? merge->value.toList() : QVariantList{merge->value};
        for (auto source = sources.rbegin(); source != sources.rend(); ++source)
            map.insert(source->toMap());
    }
    for (const Element &member : collection.children)
        if (member.key != "<<")
            map.insert(member.key, member.value);
    return map;
}

/// yaml-cpp tells where a node begins, but not where it ends, so this follows its events through the text.
class OutlineBuilder : public YAML::EventHandler {
public:
    explicit OutlineBuilder(QByteArray text) : m_text(std::move(text)) {}

    Element takeRoot() { return std::move(m_root); }

    void OnDocumentStart(const YAML::Mark & /*mark*/) override {}
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark &mark, YAML::anchor_t anchor) override {
        Element node = begin(Element::Kind::Null, mark);
        // The mark of a value that is left out is that of whatever follows.
        qsizetype at = expectsValue() ? node.lead : mark.pos;
        node.start = node.end = at;
        while (charAt(at) == ' ' || charAt(at) == '\t')
            ++at;
        static const QList<QByteArray> spellings{"~", "null", "Null", "NULL"};
        if (const qsizetype end = wordEnd(at); spellings.contains(m_text.mid(at, end - at))) {
            node.start = at;
            node.end = end;
        }
        finish(std::move(node), anchor, m_count);
    }

    void OnAlias(const YAML::Mark &mark, YAML::anchor_t anchor) override {
        Element node = begin(Element::Kind::Alias, mark);
        node.start = mark.pos;
        node.end = wordEnd(mark.pos);
        node.value = m_anchors[anchor].value;
        m_count += m_anchors[anchor].count;
        if (m_count > mostNodes)
            throw YAML::ParserException(mark, "the aliases repeat too much");
        finish(std::move(node), YAML::NullAnchor, m_count);
    }

    void OnScalar(const YAML::Mark &mark, const std::string & /*tag*/, YAML::anchor_t anchor,
                  const std::string &value) override {
        Element node = begin(Element::Kind::Scalar, mark);
        node.start = skipProperties(mark.pos);
        node.end = scalarEnd(node.start, value);
        node.value = QString::fromStdString(value);
        finish(std::move(node), anchor, m_count);
    }

    void OnSequenceStart(const YAML::Mark &mark, const std::string & /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open(Element::Kind::List, '[', mark, anchor);
    }
    void OnSequenceEnd() override { close(); }

    void OnMapStart(const YAML::Mark &mark, const std::string & /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open(Element::Kind::Map, '{', mark, anchor);
    }
    void OnMapEnd() override { close(); }

private:
    struct Frame {
        Element node;
        YAML::anchor_t anchor = YAML::NullAnchor;
        qint64 countBefore = 0;
        std::optional<Element> key;
    };
    struct Anchored {
        QVariant value;
        qint64 count = 0;
    };

    char charAt(qsizetype at) const { return at < m_text.size() ? m_text.at(at) : '\0'; }

    bool expectsValue() const {
        return !m_frames.empty() && (m_frames.back().key || m_frames.back().node.kind == Element::Kind::List);
    }

    qsizetype wordEnd(qsizetype at) const {
        while (at < m_text.size() && !isBlank(charAt(at)) && !QByteArray(",[]{}").contains(charAt(at)))
            ++at;
        return at;
    }

    qsizetype skipProperties(qsizetype at) const {
        at = skipBlanks(m_text, at);
        while (charAt(at) == '&' || charAt(at) == '!')
            at = skipBlanks(m_text, wordEnd(at));
        return at;
    }

    qsizetype quotedEnd(qsizetype start) const {
        const char quote = charAt(start);
        for (qsizetype at = start + 1; at < m_text.size(); ++at) {
            if (quote == '"' ? charAt(at) == '\\' : charAt(at) == quote && charAt(at + 1) == quote)
                ++at;
            else if (charAt(at) == quote)
                return at + 1;
        }
        return m_text.size();
    }

    /// Outside quotes, folding changes nothing but white space, so the value's other bytes can be counted off.
    qsizetype scalarEnd(qsizetype start, const std::string &value) const {
        if (charAt(start) == '"' || charAt(start) == '\'')
            return quotedEnd(start);
        qsizetype at = start;
        if (charAt(at) == '|' || charAt(at) == '>')
            while (at < m_text.size() && charAt(at) != '\n' && charAt(at) != '\r')
                ++at;
        for (auto left = std::ranges::count_if(value, std::not_fn(isBlank)); left > 0 && at < m_text.size(); ++at)
            if (!isBlank(charAt(at)))
                --left;
        return at;
    }

    Element begin(Element::Kind kind, const YAML::Mark &mark) {
        ++m_count;
        Element node;
        node.kind = kind;
        node.entry = node.lead = mark.pos;
        if (m_frames.empty())
            return node;
        const Frame &parent = m_frames.back();
        node.inFlow = parent.node.flow || parent.node.inFlow;
        if (parent.key) {
            node.key = parent.key->value.toString();
            node.entry = parent.key->entry;
            node.keyEnd = parent.key->end;
            const qsizetype colon = skipBlanks(m_text, node.keyEnd);
            node.lead = charAt(colon) == ':' ? colon + 1 : node.keyEnd;
        } else if (parent.node.kind == Element::Kind::List && !parent.node.flow) {
            node.entry = skipBlanks(m_text, parent.node.end);
            node.lead = node.entry + 1;
        }
        return node;
    }

    void open(Element::Kind kind, char bracket, const YAML::Mark &mark, YAML::anchor_t anchor) {
        Element node = begin(kind, mark);
        node.start = skipProperties(mark.pos);
        node.flow = charAt(node.start) == bracket;
        node.end = node.start + (node.flow ? 1 : 0);
        m_frames.push_back({std::move(node), anchor, m_count, {}});
    }

    void close() {
        Frame frame = std::move(m_frames.back());
        m_frames.pop_back();
        if (frame.node.flow) {
            qsizetype at = skipBlanks(m_text, frame.node.end);
            while (charAt(at) == ',')
                at = skipBlanks(m_text, at + 1);
            frame.node.end = at + 1;
        }
        frame.node.value = valueOf(frame.node);
        finish(std::move(frame.node), frame.anchor, frame.countBefore);
    }

    void finish(Element node, YAML::anchor_t anchor, qint64 countBefore) {
        if (anchor != YAML::NullAnchor)
            m_anchors[anchor] = {node.value, m_count - countBefore};
        if (m_frames.empty()) {
            m_root = std::move(node);
            return;
        }
        Frame &parent = m_frames.back();
        parent.node.end = node.end;
        if (expectsValue()) {
            parent.node.children.push_back(std::move(node));
            parent.key.reset();
        } else {
            parent.key = std::move(node);
        }
    }

    QByteArray m_text;
    Element m_root;
    std::vector<Frame> m_frames;
    std::map<YAML::anchor_t, Anchored> m_anchors;
    qint64 m_count = 0;
};

} // namespace

const Element *Element::child(const QString &name) const {
    const auto found = std::ranges::find(children, name, &Element::key);
    return kind == Kind::Map && found != children.end() ? &*found : nullptr;
}

qsizetype skipBlanks(const QByteArray &text, qsizetype at) {
    for (bool inComment = false; at < text.size(); ++at) {
        const char c = text.at(at);
        inComment = c == '#' || (inComment && c != '\n');
        if (!inComment && !isBlank(c))
            break;
    }
    return at;
}

Outline outline(const QByteArray &text) {
    try {
        std::istringstream stream(text.toStdString());
        YAML::Parser parser(stream);
        OutlineBuilder builder(text);
        parser.HandleNextDocument(builder);
        return {builder.takeRoot(), {}};
    } catch (const YAML::Exception &error) {
        return {{}, QString("line %1: %2").arg(error.mark.line + 1).arg(QString::fromStdString(error.msg))};
    }
}

} // namespace lastcall::edit
