#include "core/config/text_file.h"

#include "core/config/load_limits.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QStringDecoder>

#include <algorithm>

namespace lastcall::config {
namespace {

int lineAt(const QString &text, qsizetype position) {
    return 1 + static_cast<int>(QStringView(text).left(position).count(u'\n'));
}

/// Without a byte-order mark, UTF-16 shows by the zero byte of its first character, which is ASCII in every format.
QStringConverter::Encoding encodingOf(const QByteArray &bytes) {
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return *marked;
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        return bytes[0] == 0 ? QStringConverter::Utf16BE : QStringConverter::Utf16LE;
    return QStringConverter::Utf8;
}

/// Windows-1252 is Latin-1 but for the bytes from 0x80 to 0x9f.
QString fromWindows1252(const QByteArray &bytes) {
    static constexpr QStringView differing = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
    QString text = QString::fromLatin1(bytes);
    for (QChar &letter : text)
        if (letter.unicode() >= 0x80 && letter.unicode() < 0xa0)
            letter = differing[letter.unicode() - 0x80];
    return text;
}

/// Line by line, because a file that several editors have added to may hold both encodings.
QString fromMixedBytes(const QByteArray &bytes, int file, Findings &findings) {
    QString text;
    bool warned = false;
    for (const QByteArray &line : bytes.split('\n')) {
        const bool valid = line.isValidUtf8();
        if (!valid && !std::exchange(warned, true))
            findings.warn({file, lineAt(text, text.size())},
                          "this is not UTF-8, so it is read as Windows-1252; save the file as UTF-8 to be sure");
        text += (valid ? QString::fromUtf8(line) : fromWindows1252(line)) + u'\n';
    }
    text.chop(1);
    return text;
}

} // namespace

std::optional<QByteArray> readBytes(const QString &path, QString &problem) {
    const QFileInfo info(path);
    QFile file(path);
    if (!info.exists())
        problem = "there is no such file";
    else if (info.isDir())
        problem = "it is a folder";
    else if (!info.isFile())
        problem = "it is not a regular file"; // Opening a pipe could block for ever.
    else if (!file.open(QIODevice::ReadOnly))
        problem = file.errorString();
    else
        return file.read(std::min(info.size(), limits::fileBytes) + 1);
    return std::nullopt;
}

TextFile decodeText(const QByteArray &bytes, int file, Findings &findings) {
    if (bytes.size() > limits::fileBytes)
        findings.abandon({file, 0}, "the file is larger than 4 MB, which is the limit");
    findings.spend(bytes.size() + limits::fileCost, {file, 0});

    const auto encoding = encodingOf(bytes);
    QString text;
    if (encoding == QStringConverter::Utf8) {
        const QByteArray body = bytes.startsWith("\xef\xbb\xbf") ? bytes.mid(3) : bytes;
        text = body.isValidUtf8() ? QString::fromUtf8(body) : fromMixedBytes(body, file, findings);
    } else {
        const bool wide = encoding == QStringConverter::Utf32LE || encoding == QStringConverter::Utf32BE;
        text = QStringDecoder(encoding)(bytes);
        // Narrow text that was appended reads as one last line, whose line ends hide inside its characters.
        const QStringView tail = QStringView(text).mid(text.lastIndexOf(u'\n') + 1);
        const bool appended = !tail.isEmpty() && bytes.endsWith('\n') &&
                              std::ranges::all_of(tail, [](QChar letter) { return letter.row() != 0; });
        if (bytes.size() % (wide ? 4 : 2) != 0 || !text.isValidUtf16() || appended)
            findings.abandon({file, 0}, "the file begins as UTF-16 or UTF-32 but does not go on so; save it as UTF-8");
    }

    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(u'\r', u'\n');
    text.replace(QStringLiteral("\n\ufeff"), "\n"); // Left where files were joined.
    // Qt drops one from the start of whatever it decodes, so a value that kept it would change when it was stored.
    if (const qsizetype mark = text.indexOf(QChar::ByteOrderMark); mark >= 0)
        findings.warn({file, lineAt(text, mark)}, "an invisible byte-order mark here, and any later one, is ignored");
    text.remove(QChar::ByteOrderMark);
    if (text.endsWith(u'\x1a')) // DOS's end of file.
        text.chop(1);
    if (const qsizetype nul = text.indexOf(QChar::Null); nul >= 0)
        findings.abandon({file, lineAt(text, nul)},
                         "there is a NUL byte here: this is not text, or part of it is UTF-16; save the file as UTF-8");
    if (!text.endsWith(u'\n'))
        text += u'\n';
    return {file, text};
}

std::optional<TextFile> readText(const QString &path, Place namedAt, Findings &findings) {
    QString problem;
    const auto bytes = readBytes(path, problem);
    if (!bytes) {
        findings.error(namedAt, "cannot read " + inQuotes(path) + ": " + problem);
        return std::nullopt;
    }
    return decodeText(*bytes, findings.addFile(path, namedAt), findings);
}

QString resolvedPath(const QString &folder, const QString &path) {
    // Qt takes a leading colon for an absolute path into its resources.
    const bool absolute = !path.startsWith(u':') && QDir::isAbsolutePath(path);
    return QDir::cleanPath(absolute ? path : folder + u'/' + path);
}

QString folderOf(const QString &path) {
    return QDir::cleanPath(QFileInfo(path).absolutePath());
}

} // namespace lastcall::config
