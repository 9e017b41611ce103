#include "ui/edit/fields.h"

#include "core/config/edit/entry_values.h"
#include "core/config/edit/stack_edits.h"
#include "core/config/fields.h"
#include "ui/style/panels.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QProcess>
#include <QRegularExpression>

#include <algorithm>

namespace lastcall::ui {
namespace {

class FieldText {
    Q_DECLARE_TR_FUNCTIONS(FieldText)
};

QVariant valueAt(const QVariantMap &entry, const QStringList &path) {
    return path.size() == 1 ? entry.value(path.first()) : entry.value(path.first()).toMap().value(path.last());
}

/// A null QVariant removes the key, and also its section if that is then empty.
void putAt(QVariantMap &entry, const QStringList &path, QVariant value) {
    if (path.size() > 1) {
        QVariantMap section = entry.value(path.first()).toMap();
        putAt(section, path.mid(1), value);
        value = section.isEmpty() ? QVariant() : section;
    }
    if (value.isValid())
        entry.insert(path.first(), value);
    else
        entry.remove(path.first());
}

QVariant unlessEmpty(const QString &text) {
    return text.isEmpty() ? QVariant() : text;
}

/// Joins the words into one line, quoted so that QProcess::splitCommand() gives them back.
QString commandLine(const QVariant &command) {
    if (!edit::isList(command))
        return command.toString();
    QStringList words = command.toStringList();
    for (QString &word : words)
        if (word.replace('"', R"(""")"); word.isEmpty() || word.contains(QRegularExpression("\\s")))
            word = '"' + word + '"';
    return words.join(' ');
}

QVariant commandLike(const QVariant &before, const QString &line) {
    if (!edit::isList(before) || line.trimmed().isEmpty())
        return line.trimmed().isEmpty() ? QVariant() : line;
    const QStringList words = QProcess::splitCommand(line);
    return QVariantList(words.begin(), words.end());
}

QStringList betweenCommas(const QString &line) {
    QStringList parts;
    for (const QString &part : line.split(','))
        if (!part.trimmed().isEmpty())
            parts.append(part.trimmed());
    return parts;
}

QPlainTextEdit *linesEdit(int lines, const QString &placeholder) {
    auto *edit = new QPlainTextEdit;
    edit->setFont(fixedFont());
    edit->setTabChangesFocus(true);
    edit->setPlaceholderText(placeholder);
    edit->setFixedHeight(edit->fontMetrics().lineSpacing() * lines + 14);
    return edit;
}

QWidget *withFocusOn(QWidget *first, QLayout *layout) {
    QWidget *box = boxed(layout);
    box->setFocusProxy(first);
    return box;
}

QStringList variableLines(const QVariant &variables) {
    QStringList lines;
    const QVariantMap map = variables.toMap();
    for (auto variable = map.begin(); variable != map.end(); ++variable)
        lines.append(variable.key() + '=' + variable.value().toString().replace('\n', QChar(0x21b5)));
    for (const QVariant &item : edit::isList(variables) ? variables.toList() : QVariantList())
        lines += variableLines(item);
    return variables.typeId() == QMetaType::QString ? QStringList{variables.toString()} : lines;
}

/// Lets a field for a key inside a section work on the section's short form too, which is the value of one key
/// alone. It stays short while it has no other key. `ifAbsent` is what that key must say to mean the same as no
/// section.
Field inSection(Field field, const QVariant &ifAbsent = {}) {
    const QString key = field.paths.first().first();
    const QString shortKey = edit::shortKeyOf(key);
    field.show = [show = field.show](const QVariantMap &entry) { show(edit::spelledOut(entry)); };
    field.apply = [=, apply = field.apply](QVariantMap &entry) {
        QVariantMap spelled = edit::spelledOut(entry);
        const bool wasAbsent = !spelled.contains(key);
        apply(spelled);
        if (wasAbsent && spelled.contains(key) && ifAbsent.isValid())
            putAt(spelled, {key, shortKey}, ifAbsent);
        const QVariantMap section = spelled.value(key).toMap();
        const bool staysShort = !edit::isMap(entry.value(key)) && section.keys() == QStringList{shortKey};
        putAt(entry, {key}, staysShort ? section.first() : spelled.value(key));
    };
    return field;
}

QStringList filledLines(const QPlainTextEdit &lines) {
    QStringList filled;
    for (const QString &line : lines.toPlainText().split('\n'))
        if (!line.trimmed().isEmpty())
            filled.append(line.trimmed());
    return filled;
}

/// A path stands as it is, and a map of a path and its limits as it would in the file.
QString logFileLine(const QVariant &file) {
    return edit::isMap(file) ? QString::fromUtf8(edit::YamlStyle().inlineText(file, false)) : file.toString();
}

/// A map that cannot be read comes out empty, and so is refused.
QVariant logFileOf(const QString &line) {
    return line.startsWith('{') ? QVariant(edit::Document(line.toUtf8()).value({}).toMap()) : QVariant(line);
}

} // namespace

Field FieldMaker::text(const QStringList &path, const QString &placeholder) const {
    auto *line = new QLineEdit;
    line->setPlaceholderText(placeholder);
    QObject::connect(line, &QLineEdit::textChanged, m_context, m_edited);
    return {line,
            [=](const QVariantMap &entry) { line->setText(valueAt(entry, path).toString()); },
            [=](QVariantMap &entry) { putAt(entry, path, unlessEmpty(line->text().trimmed())); },
            [=] { return line->text(); },
            {path}};
}

Field FieldMaker::command(const QStringList &path, const QString &placeholder) const {
    QPlainTextEdit *lines = linesEdit(2, placeholder);
    QObject::connect(lines, &QPlainTextEdit::textChanged, m_context, m_edited);
    return {lines,
            [=](const QVariantMap &entry) { lines->setPlainText(commandLine(valueAt(entry, path))); },
            [=](QVariantMap &entry) { putAt(entry, path, commandLike(valueAt(entry, path), lines->toPlainText())); },
            [=] { return lines->toPlainText(); },
            {path}};
}

Field FieldMaker::folder(const QString &key, const QString &base) const {
    Field field = text({key}, FieldText::tr("The stack's own folder"));
    auto *line = static_cast<QLineEdit *>(field.widget);
    auto *browse = new Button(FieldText::tr("Choose a folder"), Glyph::Folder, Button::Look::IconOnly);
    QObject::connect(browse, &Button::clicked, line, [line, base] {
        const QString start = line->text().replace(QRegularExpression("^~"), QDir::homePath());
        auto *dialog = new QFileDialog(line, FieldText::tr("Choose a folder"), QDir(base).absoluteFilePath(start));
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setFileMode(QFileDialog::Directory);
        dialog->setOption(QFileDialog::ShowDirsOnly);
        QObject::connect(dialog, &QFileDialog::fileSelected, line, [line, base](const QString &chosen) {
            QString relative = QDir(base).relativeFilePath(chosen);
            line->setText(QString(relative.startsWith("..") ? chosen : relative).replace('$', "$$"));
        });
        dialog->open();
    });
    field.widget = withFocusOn(line, row({{line, 1}, browse}, 4));
    return field;
}

Field FieldMaker::flag(const QStringList &path, const QString &label, bool byDefault) const {
    auto *box = new QCheckBox(label);
    box->setAccessibleName(label);
    QObject::connect(box, &QCheckBox::toggled, m_context, m_edited);
    return {box,
            [=](const QVariantMap &entry) {
                box->setChecked(config::parseFlag(valueAt(entry, path).toString()).value_or(byDefault));
            },
            [=](QVariantMap &entry) {
                putAt(entry, path, box->isChecked() == byDefault ? QVariant() : QVariant(!byDefault).toString());
            },
            [=] { return box->isChecked(); },
            {path}};
}

Field FieldMaker::choice(const QString &key, const QList<Choice> &choices, const QString &inner,
                         const QString &innerDefault) const {
    auto *box = new QComboBox;
    for (const Choice &one : choices)
        box->addItem(one.label, one.word);
    QObject::connect(box, &QComboBox::currentIndexChanged, m_context, m_edited);
    const auto show = [=](const QVariantMap &entry) {
        const QVariant value = entry.value(key);
        const QString word = (edit::isMap(value) ? value.toMap().value(inner, innerDefault) : value).toString();
        // A value that is none of the choices, such as another spelling or a variable, is shown as it is written.
        if (!word.isEmpty() && box->findData(word) < 0)
            box->addItem(word, word);
        box->setCurrentIndex(std::max(0, box->findData(word)));
    };
    const auto apply = [=](QVariantMap &entry) {
        putAt(entry, edit::isMap(entry.value(key)) ? QStringList{key, inner} : QStringList{key},
              unlessEmpty(box->currentData().toString()));
    };
    return {box,
            show,
            apply,
            [=] { return box->currentData(); },
            {inner.isEmpty() ? QStringList{key} : QStringList{key, inner}}};
}

Field FieldMaker::readiness() const {
    struct Kind {
        QString key;
        QString label;
        QString example; ///< Empty if this kind of probe takes no value.
    };
    const QList<Kind> kinds{{{}, FieldText::tr("It has started"), {}},
                            {"tcp", FieldText::tr("A port is open"), "3000"},
                            {"http", FieldText::tr("A URL answers"), "http://localhost:3000/health"},
                            {"log", FieldText::tr("Its log says"), FieldText::tr("A regular expression")},
                            {"command", FieldText::tr("A command succeeds"), "pg_isready"},
                            {"notify", FieldText::tr("It says so (sd_notify)"), {}}};
    auto *box = new QComboBox;
    auto *line = new QLineEdit;
    line->setAccessibleName(FieldText::tr("What to wait for"));
    line->setEnabled(false);
    for (const Kind &kind : kinds)
        box->addItem(kind.label);
    QObject::connect(box, &QComboBox::currentIndexChanged, line, [=](int index) {
        line->setPlaceholderText(kinds.at(index).example);
        line->setEnabled(!kinds.at(index).example.isEmpty());
        line->clear();
    });
    QObject::connect(box, &QComboBox::currentIndexChanged, m_context, m_edited);
    QObject::connect(line, &QLineEdit::textChanged, m_context, m_edited);
    const auto show = [=](const QVariantMap &entry) {
        const QVariantMap ready = entry.value("ready").toMap();
        const auto found = std::ranges::find_if(kinds, [&](const Kind &kind) { return ready.contains(kind.key); });
        box->setCurrentIndex(found == kinds.end() ? 0 : static_cast<int>(found - kinds.begin()));
        if (line->isEnabled())
            line->setText(commandLine(ready.value(kinds.at(box->currentIndex()).key)));
    };
    const auto apply = [=](QVariantMap &entry) {
        const Kind &chosen = kinds.at(box->currentIndex());
        const QVariant before = valueAt(entry, {"ready", chosen.key});
        for (const Kind &kind : kinds)
            putAt(entry, {"ready", kind.key}, {});
        if (chosen.key != "http")
            putAt(entry, {"ready", "status"}, {});
        if (chosen.key == "notify")
            putAt(entry, {"ready", chosen.key}, QString("true"));
        else if (!chosen.key.isEmpty())
            putAt(entry, {"ready", chosen.key}, line->text().isEmpty() ? "" : commandLike(before, line->text()));
    };
    QList<QStringList> paths;
    for (const Kind &kind : kinds)
        paths.append({"ready", kind.key.isEmpty() ? "status" : kind.key});
    return {withFocusOn(box, row({box, {line, 1}})), show, apply,
            [=] {
                return QVariantList{box->currentIndex(), line->text()};
            },
            paths};
}

Field FieldMaker::names(const QString &key, const QStringList &candidates) const {
    auto *list = new QListWidget;
    list->setFlow(QListView::LeftToRight);
    list->setWrapping(true);
    list->setResizeMode(QListView::Adjust);
    list->setSpacing(3);
    list->setSelectionMode(QAbstractItemView::NoSelection);
    list->setFixedHeight(
        (list->fontMetrics().height() + 9) * std::clamp(static_cast<int>(candidates.size() + 3) / 4, 1, 4) + 8);
    QObject::connect(list, &QListWidget::itemChanged, m_context, m_edited);
    const auto checked = [list] {
        QStringList chosen;
        for (int at = 0; at < list->count(); ++at)
            if (list->item(at)->checkState() == Qt::Checked)
                chosen.append(list->item(at)->text());
        return chosen;
    };
    const auto show = [=](const QVariantMap &entry) {
        const QStringList chosen = edit::namesIn(entry.value(key));
        QStringList all = candidates + chosen;
        all.removeDuplicates();
        list->clear();
        for (const QString &name : std::as_const(all))
            (new QListWidgetItem(name, list))->setCheckState(chosen.contains(name) ? Qt::Checked : Qt::Unchecked);
        list->setEnabled(!all.isEmpty());
        if (all.isEmpty())
            list->addItem(FieldText::tr("There are no others yet"));
    };
    return {list,
            show,
            [=](QVariantMap &entry) { putAt(entry, {key}, edit::withNames(entry.value(key), checked())); },
            checked,
            {QStringList{key}}};
}

Field FieldMaker::ports() const {
    Field field = text({"ports"}, "PORT=auto, ADMIN_PORT=9000");
    auto *line = static_cast<QLineEdit *>(field.widget);
    field.show = [line](const QVariantMap &entry) { line->setText(variableLines(entry.value("ports")).join(", ")); };
    field.apply = [line](QVariantMap &entry) {
        QVariantMap ports;
        for (const QString &part : betweenCommas(line->text())) {
            // A number alone is PORT. A name that comes again is kept as a bad value, so that it is refused.
            const QString name = part.contains('=') ? part.section('=', 0, 0).trimmed() : "PORT";
            const QString value = part.mid(part.indexOf('=') + 1).trimmed();
            ports.insert(name, ports.contains(name) ? ports[name].toString() + ", " + value : value);
        }
        putAt(entry, {"ports"}, ports.isEmpty() ? QVariant() : ports);
    };
    return field;
}

Field FieldMaker::list(const QStringList &path, const QString &placeholder) const {
    Field field = text(path, placeholder);
    auto *line = static_cast<QLineEdit *>(field.widget);
    field.show = [=](const QVariantMap &entry) { line->setText(valueAt(entry, path).toStringList().join(", ")); };
    field.apply = [=](QVariantMap &entry) {
        const QStringList names = betweenCommas(line->text());
        putAt(entry, path, names.isEmpty() ? QVariant() : QVariantList(names.begin(), names.end()));
    };
    return field;
}

Field FieldMaker::watchPatterns(const QString &key, const QString &placeholder) const {
    const QStringList path{"watch", key};
    QPlainTextEdit *lines = linesEdit(3, placeholder);
    QObject::connect(lines, &QPlainTextEdit::textChanged, m_context, m_edited);
    const auto show = [=](const QVariantMap &entry) {
        lines->setPlainText(valueAt(entry, path).toStringList().join('\n'));
    };
    const auto apply = [=](QVariantMap &entry) {
        const QStringList patterns = filledLines(*lines);
        putAt(entry, path, patterns.isEmpty() ? QVariant() : QVariantList(patterns.begin(), patterns.end()));
    };
    return inSection({lines, show, apply, [=] { return lines->toPlainText(); }, {path}});
}

Field FieldMaker::watchDelay() const {
    return inSection(text({"watch", "delay"}, "300ms"));
}

Field FieldMaker::restartSetting(const QString &key, const QString &placeholder) const {
    return inSection(text({"restart", key}, placeholder), QString("never"));
}

Field FieldMaker::logFiles(const QString &placeholder) const {
    QPlainTextEdit *lines = linesEdit(3, placeholder);
    QObject::connect(lines, &QPlainTextEdit::textChanged, m_context, m_edited);
    const auto show = [lines](const QVariantMap &entry) {
        const QVariant value = entry.value("log_file");
        QStringList shown;
        for (const QVariant &file : edit::isList(value) ? value.toList() : QVariantList{value})
            shown.append(logFileLine(file));
        lines->setPlainText(shown.join('\n'));
    };
    const auto apply = [lines](QVariantMap &entry) {
        QVariantList files;
        for (const QString &line : filledLines(*lines))
            files.append(logFileOf(line));
        const bool asList = files.size() > 1 || (!files.isEmpty() && edit::isList(entry.value("log_file")));
        putAt(entry, {"log_file"}, asList ? QVariant(files) : files.value(0));
    };
    return {lines, show, apply, [=] { return lines->toPlainText(); }, {QStringList{"log_file"}}};
}

Field FieldMaker::variables() const {
    QPlainTextEdit *lines = linesEdit(4, FieldText::tr("NAME=value, one a line"));
    QObject::connect(lines, &QPlainTextEdit::textChanged, m_context, m_edited);
    const auto apply = [lines](QVariantMap &entry) {
        const QVariantMap before = entry.value("env").toMap();
        QVariantMap map;
        QVariantList list;
        for (QString line : lines->toPlainText().split('\n', Qt::SkipEmptyParts)) {
            list.append(line.replace(QChar(0x21b5), '\n'));
            const QString name = line.section('=', 0, 0).trimmed();
            const QString value = line.section('=', 1);
            map.insert(name, before.contains(name) && before[name].toString() == value ? before[name] : value);
        }
        const QVariant variables = edit::isList(entry.value("env")) ? QVariant(list) : QVariant(map);
        putAt(entry, {"env"}, list.isEmpty() ? QVariant() : variables);
    };
    return {lines,
            [=](const QVariantMap &entry) { lines->setPlainText(variableLines(entry.value("env")).join('\n')); },
            apply,
            [=] { return lines->toPlainText(); },
            {QStringList{"env"}}};
}

} // namespace lastcall::ui
