#pragma once

#include <QByteArrayView>

#include <memory>

namespace lastcall::terminal {

enum class Stream { Out, Error };

/// Call first of all: makes sure that the three standard streams exist, and that they take UTF-8 and colours.
void prepareStreams();

bool isTerminal(Stream stream);
/// Whatever is written there is thrown away.
bool isDiscarded(Stream stream);
/// Both streams lead to the same place.
bool streamsAreOne();

/// Blocks until all is written. False if the reader has gone.
bool writeAll(Stream stream, QByteArrayView bytes);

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
