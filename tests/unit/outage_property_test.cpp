// What holds of outages whatever the routers send.
#include "tests/fuzz/choices.h"
#include "tests/fuzz/invariants.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"

#include <random>

namespace rsvp_attr::test {
namespace {

/// Any packets at all, of a few tunnels that are related, so that they come up and go down.
Script stormy_day(unsigned seed, bool ascends) {
    std::mt19937 dice(seed);
    const auto byte = [&](unsigned limit) { return static_cast<std::uint8_t>(dice() % limit); };
    const std::array tunnels{byte(70), byte(14)};
    const unsigned links = 1U + byte(last_link + 1);
    Script script;
    while (script.size() < 40) {
        const bool plain = byte(2) == 0;
        const Choices choices{plain ? byte(2) : byte(20), tunnels.at(byte(4) / 3U),
                              plain ? byte(2) : byte(256), plain ? byte(2) : byte(256)};
        if (!is_bgp(choices)) {
            script.push_back(chosen(choices, byte(links)));
            script.back().after(
                std::array{0.02, 0.02, 3.0, 31.0, 61.0, 200.0, -400.0}.at(byte(ascends ? 6 : 7)));
        }
    }
    return script;
}

std::size_t outages_in(const Script& script, bool ascends) {
    Lab lab({.cached_messages = 5});
    lab.play(script);
    return check_outages(lab.network(), ascends);
}

} // namespace

TEST_CASE("outages of one tunnel never overlap, and a duplicated packet never adds one") {
    unsigned days_with_several = 0;
    for (unsigned seed = 0; seed < 100; ++seed) {
        INFO("seed " << seed);
        const bool ascends = seed % 3 != 0;
        const Script script = stormy_day(seed, ascends);
        std::mt19937 dice(seed);
        Script doubled;
        for (const Packet& packet : script) {
            doubled.push_back(packet);
            if (dice() % 2 == 0) {
                doubled.push_back(Packet(packet).after(0));
            }
        }
        const std::size_t outages = outages_in(script, ascends);
        REQUIRE(outages_in(doubled, ascends) <= outages);
        days_with_several += outages > 1 ? 1 : 0;
    }
    CHECK(days_with_several > 20);
}

} // namespace rsvp_attr::test
