#pragma once

#include <QByteArrayView>

#include <cstdint>
#include <memory>
#include <optional>

namespace lastcall::terminal {

enum class Stream { Out, Error };

/// Call first of all: makes sure that the three standard streams exist, and that they take UTF-8 and colours.
void prepareStreams();

bool isTerminal(Stream stream);
/// Whether the stream leads to the null device.
bool isDiscarded(Stream stream);
/// Whether standard output and standard error lead to the same place.
bool streamsAreOne();

/// Standard output is this process's terminal, and the shell or another job has the terminal's foreground.
bool isInBackground();
/// The stream's descriptor, if that is of a kind which reports an exception when its reader goes, as a pipe does.
std::optional<std::intptr_t> watchableDescriptor(Stream stream);

/// Blocks until all is written. False if the reader has gone.
bool writeAll(Stream stream, QByteArrayView bytes);
/// Writes to the terminal that this process was started from, wherever its streams lead. Does nothing if it has none.
void writeToTerminal(QByteArrayView bytes);

/// The terminal's modes as they were when this was made.
class SavedModes {
public:
    SavedModes();
    ~SavedModes();

    /// Puts them back if something has changed them. Never blocks.
    void restore() const;

private:
    struct Modes;
    std::unique_ptr<Modes> m_modes;
};

} // namespace lastcall::terminal
