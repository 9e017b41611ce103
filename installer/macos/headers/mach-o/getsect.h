// Stands in for Apple's header when ./dev macos compiles without Apple's SDK. It declares only what Lastcall calls.
#pragma once

#include <mach-o/loader.h>

#include <cstdint>

extern "C" std::uint8_t *getsectiondata(const mach_header_64 *, const char *, const char *, unsigned long *);
