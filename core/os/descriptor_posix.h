#pragma once

#include <unistd.h>

#include <utility>

namespace lastcall::os {

/// Owns a file descriptor.
class Descriptor {
public:
    Descriptor() = default;
    explicit Descriptor(int number) : m_number(number) {}
    Descriptor(Descriptor &&other) noexcept : m_number(other.release()) {}
    Descriptor &operator=(Descriptor &&other) noexcept {
        std::swap(m_number, other.m_number);
        return *this;
    }
    ~Descriptor() { reset(); }

    explicit operator bool() const { return m_number >= 0; }
    int get() const { return m_number; }
    int release() { return std::exchange(m_number, -1); }
    void reset() {
        if (m_number >= 0)
            ::close(release());
    }

private:
    int m_number = -1;
};

/// The two ends of a pipe, or of a pair of sockets. Both are empty if it could not be made.
struct Ends {
    Descriptor reader;
    Descriptor writer;
};

/// These are closed on exec.
Ends makePipe();
Ends makeSocketPair();
Descriptor makeLocalSocket(int type);

/// Whether a read would return at once. The descriptor must be below FD_SETSIZE.
bool hasInput(int descriptor);

/// Whether both are open on one file, pipe or terminal.
bool isSameFile(int first, int second);

void setNonBlocking(int descriptor);

/// Closes every descriptor from `first` on.
void closeFrom(int first);

/// Points a descriptor at /dev/null.
void redirectToNull(int descriptor);

} // namespace lastcall::os
