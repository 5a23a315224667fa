// Routes that a restart or a refresh has made stale, and routes that their receiver must not accept.
#include "tests/support/bgp.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

const Octets route = Advert{}.announce(identifier_of(tree));
constexpr unsigned reset = 0x14;
constexpr unsigned restarted = 0x8000;
constexpr unsigned after_notification = 0x4000;

/// For 120 s, in MCAST-VPN.
Octets restart(unsigned flags = 0, bool forwarding = true) {
    return capability(64, u16(flags | 120) + hex("0001 05") + u8(forwarding ? 0x80 : 0));
}

/// The LSP is signalled first, and again `seconds` after the last of `bgp`.
std::string mapping(const Script& bgp, double seconds = 70) {
    Lab lab;
    lab.play(branch(both) + bgp + repeated(1, seconds, branch(both)));
    return name_of(lab.status().mapping);
}

/// The speaker sends each of `messages`, and then a segment with `last_flags` if there are any.
Script session(const Octets& speakers, const Octets& peers, const std::vector<Octets>& messages,
               unsigned last_flags = 0, unsigned port = 50'179) {
    Peering peering(egress, reflector, port);
    Script script = peering.open_with(speakers, peers);
    for (const Octets& each : messages) {
        script.push_back(peering.send(each));
    }
    return last_flags != 0 ? script + Script{peering.send({}, last_flags)} : script;
}

Script next_session(const Octets& speakers, const std::vector<Octets>& messages, double after = 10,
                    const Octets& peers = restart()) {
    return repeated(1, after, session(speakers, peers, messages, 0, 50'180));
}

const Script before_restart = session(restart(), restart(), {route, end_of_rib()}, reset);

} // namespace

TEST_CASE("graceful restart keeps a route for the restart time") {
    CHECK(mapping(before_restart, 119) == "sent");
    CHECK(mapping(before_restart, 121) == "unknown");
    CHECK(mapping(session(restart(), {}, {route}, reset)) == "unknown");
    CHECK(mapping(session(capability(64, u16(120)), restart(), {route}, reset)) == "unknown");
    const Octets long_lived = restart() + capability(71, hex("0001 05 80 000064"));
    CHECK(mapping(session(long_lived, long_lived, {route}, reset), 219) == "sent");
    CHECK(mapping(session(long_lived, long_lived, {route}, reset), 221) == "unknown");
    CHECK(mapping(session(long_lived, restart(), {route}, reset), 121) == "unknown");
}

TEST_CASE("a NOTIFICATION ends the routes unless both ends have agreed otherwise") {
    const Octets agreeing = restart(after_notification);
    CHECK(mapping(session(agreeing, restart(), {route, bgp_message(3, hex("0604"))})) == "unknown");
    CHECK(mapping(session(agreeing, agreeing, {route, bgp_message(3, hex("0604"))})) == "sent");
    CHECK(mapping(session(agreeing, agreeing, {route, bgp_message(3, hex("0609"))})) == "unknown");
}

TEST_CASE("a stale route stands in the next session until End-of-RIB") {
    const Octets back = restart(restarted);
    CHECK(mapping(before_restart + next_session(back, {}), 170) == "sent");
    CHECK(mapping(before_restart + next_session(back, {end_of_rib(evpn)})) == "sent");
    CHECK(mapping(before_restart + next_session(back, {route, end_of_rib()})) == "sent");
    CHECK(mapping(before_restart + next_session(back, {end_of_rib()})) == "withdrawn");
    CHECK(mapping(before_restart + next_session(back, {Advert{}.withdraw()})) == "unknown");
    CHECK(mapping(session(restart(), restart(), {route}) + next_session(back, {})) == "sent");
}

TEST_CASE("a stale route goes when forwarding was lost or the restart is late or repeated") {
    CHECK(mapping(before_restart + next_session(restart(restarted, false), {})) == "missing");
    CHECK(mapping(before_restart + next_session({}, {})) == "missing");
    CHECK(mapping(before_restart + next_session(restart(), {}, 10, restart(restarted, false))) == "missing");
    CHECK(mapping(before_restart + next_session(restart(restarted), {}, 130)) == "unknown");
    CHECK(mapping(before_restart + session(restart(restarted), restart(), {}, reset, 50'180)) == "unknown");
}

TEST_CASE("after a restart that was not seen nothing is missing until End-of-RIB") {
    CHECK(mapping(next_session(restart(restarted), {})) == "unknown");
    CHECK(mapping(next_session(capability(64, u16(0)), {}, 0, restart(restarted))) == "unknown");
    CHECK(mapping(next_session(restart(restarted), {end_of_rib()})) == "missing");
}

TEST_CASE("an enhanced route refresh drops the routes that it does not send again") {
    const Octets enhanced = capability(70);
    const Octets begin = bgp_message(5, hex("0001 01 05"));
    const Octets end = bgp_message(5, hex("0001 02 05"));
    const auto after = [&](const std::vector<Octets>& messages) {
        return mapping(session(enhanced, enhanced, messages));
    };
    CHECK(after({route, begin, end}) == "withdrawn");
    CHECK(after({route, begin, route, begin, end}) == "withdrawn");
    CHECK(after({route, begin, route, end}) == "sent");
    CHECK(after({route, begin, end_of_rib()}) == "sent");
    CHECK(after({route, end}) == "sent");
    CHECK(after({route, bgp_message(5, hex("0019 01 46")), bgp_message(5, hex("0019 02 46")), end}) ==
          "sent");
    CHECK(mapping(session({}, enhanced, {route, begin, end})) == "sent");
    const Octets with_restart = enhanced + restart(0, false);
    CHECK(mapping(session(with_restart, with_restart, {route, begin, end, end_of_rib()})) == "sent");
    CHECK(mapping(session(with_restart, with_restart, {route, end_of_rib(), begin, end})) == "withdrawn");
    CHECK(mapping({Peering().send(route + begin + end)}) == "unknown");
}

TEST_CASE("a route with a faulty attribute is treated as withdrawn") {
    const auto replaced_by = [](const Advert& advert, const Octets& speakers = {}, const Octets& peers = {}) {
        return mapping(session(speakers, peers, {route, advert.announce(identifier_of(tree))}));
    };
    for (const char* first : {"400200", "400101 00", "400101 03 400200", "400102 0000 400200",
                              "c00101 00 400200", "400101 00 400204 0501fbf0", "400101 00 400202 0200",
                              "400101 00 400205 0201fbf002", "400101 00 400206 02010000fbf0"}) {
        CAPTURE(first);
        CHECK(replaced_by({.first_attributes = hex(first)}) == "withdrawn");
    }
    for (const char* last :
         {"400303 000000", "800400", "400502 0064", "c00800", "c00803 000000", "800903 000000",
          "800a05 0000000000", "c01007 00000000000000", "801008 0002fbf000000001", "c01908 0000000000000000",
          "c02004 00000000", "c08002 0000", "c06309 00", "c063"}) {
        CAPTURE(last);
        CHECK(replaced_by({.last_attributes = hex(last)}) == "withdrawn");
    }
    for (const char* harmless :
         {"400601 00", "c00701 00", "400101 09", "c06300", "e01008 0002fbf000000001"}) {
        CAPTURE(harmless);
        CHECK(replaced_by({.last_attributes = hex(harmless)}) == "sent");
    }
    const Octets one_as = capability(65, u32(64'496));
    CHECK(replaced_by({.first_attributes = hex("400101 00 400206 02010000fbf0")}, one_as, one_as) == "sent");
    CHECK(replaced_by({.last_attributes = hex("400502 0064")}, capability(65, u32(65'536)), one_as) ==
          "sent");
}

TEST_CASE("after an UPDATE that must reset the session the mapping is unknown") {
    const Octets reach = route.slice(30, 26);
    for (const Octets& update :
         {Advert{.last_attributes = reach}.announce(identifier_of(tree)),
          Advert{.first_attributes = hex("4001ff")}.announce(identifier_of(tree)),
          update_message(hex("400101 00 400200 c0") + reach.slice(1)), update_message(hex("400101 07"))}) {
        CHECK(mapping(session({}, {}, {route, update})) == "unknown");
    }
    CHECK(mapping(session({}, {}, {route, update_message(hex("400101 00 400200") + reach)})) == "withdrawn");
}

} // namespace rsvp_attr::test
