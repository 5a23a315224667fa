// libFuzzer's entry point; the build names the target in RSVP_ATTR_FUZZ_TARGET.
#include "tests/fuzz/targets.h"

#ifndef RSVP_ATTR_FUZZ_TARGET
#define RSVP_ATTR_FUZZ_TARGET fuzz_message
#endif

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    rsvp_attr::test::RSVP_ATTR_FUZZ_TARGET({data, size});
    return 0;
}
