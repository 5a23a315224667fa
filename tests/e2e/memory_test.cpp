// Heap use, as the C library counts it. It stands with the tests that never run under a sanitizer's
// allocator.
#include "plugin/capture.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <malloc.h>

#include <algorithm>

namespace rsvp_attr::test {
namespace {

std::size_t heap_in_use() {
    const auto heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

} // namespace

TEST_CASE("memory stays near 2 KB for an LSP and under 64 bytes for a refresh and is all given back") {
    constexpr unsigned lsps = 2000;
    constexpr std::size_t slack = 65'536; // What the allocator keeps at hand.
    const std::size_t at_start = heap_in_use();
    {
        Capture capture({.cached_messages = 0}); // Their table has a fixed size.
        Wire wire;
        const auto growth_of_round = [&] {
            const std::size_t before = heap_in_use();
            for (unsigned id = 0; id < lsps; ++id) {
                const Tunnel tunnel{.id = id, .name = "pe1-to-pe2-gold-" + std::to_string(id)};
                capture.visit(wire.carry(path(tunnel).on(last_link).requesting(both)), 0, {});
                capture.visit(wire.carry(resv(tunnel).on(last_link).from_egress(both, real_label + id)), 0,
                              {});
            }
            return heap_in_use() - std::min(before, heap_in_use());
        };
        const std::size_t set_up = growth_of_round();
        const std::size_t first_refresh = growth_of_round();
        const std::size_t later_refresh = growth_of_round();
        capture.keep_no_history();
        const std::size_t without_history = growth_of_round();
        CHECK(set_up / lsps > 100);
        CHECK((set_up + first_refresh - later_refresh) / lsps < 2200);
        CHECK(later_refresh / lsps / 2 < 64);
        CHECK(without_history / lsps == 0);
    }
    CHECK(heap_in_use() < at_start + slack);
}

} // namespace rsvp_attr::test
