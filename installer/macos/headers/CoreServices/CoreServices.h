// Stands in for Apple's header when ./dev macos compiles without Apple's SDK. It declares only what Lastcall calls.
#pragma once

#include <dispatch/dispatch.h>

#include <cstddef>
#include <cstdint>

using CFIndex = long;
using CFTimeInterval = double;
using CFAllocatorRef = const struct __CFAllocator *;
using CFArrayRef = const struct __CFArray *;
using FSEventStreamRef = struct __FSEventStream *;
using ConstFSEventStreamRef = const struct __FSEventStream *;
using FSEventStreamEventFlags = std::uint32_t;
using FSEventStreamEventId = std::uint64_t;
using FSEventStreamCallback = void (*)(ConstFSEventStreamRef, void *, std::size_t, void *,
                                       const FSEventStreamEventFlags *, const FSEventStreamEventId *);

struct CFArrayCallBacks;

struct FSEventStreamContext {
    CFIndex version;
    void *info;
    const void *(*retain)(const void *);
    void (*release)(const void *);
    const struct __CFString *(*copyDescription)(const void *);
};

constexpr FSEventStreamEventId kFSEventStreamEventIdSinceNow = UINT64_MAX;
constexpr std::uint32_t kFSEventStreamCreateFlagNoDefer = 0x2;
constexpr std::uint32_t kFSEventStreamCreateFlagFileEvents = 0x10;
constexpr FSEventStreamEventFlags kFSEventStreamEventFlagMustScanSubDirs = 0x1;
constexpr FSEventStreamEventFlags kFSEventStreamEventFlagItemCreated = 0x100;
constexpr FSEventStreamEventFlags kFSEventStreamEventFlagItemRemoved = 0x200;
constexpr FSEventStreamEventFlags kFSEventStreamEventFlagItemInodeMetaMod = 0x400;
constexpr FSEventStreamEventFlags kFSEventStreamEventFlagItemRenamed = 0x800;
constexpr FSEventStreamEventFlags kFSEventStreamEventFlagItemModified = 0x1000;
constexpr FSEventStreamEventFlags kFSEventStreamEventFlagItemIsDir = 0x20000;

extern "C" {
extern const CFArrayCallBacks kCFTypeArrayCallBacks;
CFArrayRef CFArrayCreate(CFAllocatorRef, const void **, CFIndex, const CFArrayCallBacks *);
void CFRelease(const void *);
FSEventStreamRef FSEventStreamCreate(CFAllocatorRef, FSEventStreamCallback, FSEventStreamContext *, CFArrayRef,
                                     FSEventStreamEventId, CFTimeInterval, std::uint32_t);
void FSEventStreamSetDispatchQueue(FSEventStreamRef, dispatch_queue_t);
unsigned char FSEventStreamStart(FSEventStreamRef);
void FSEventStreamStop(FSEventStreamRef);
void FSEventStreamInvalidate(FSEventStreamRef);
void FSEventStreamRelease(FSEventStreamRef);
}
