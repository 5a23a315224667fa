#include "tests/fuzz/invariants.h"
#include "tests/fuzz/targets.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <algorithm>

namespace rsvp_attr::test {
namespace {

/// Returns the Resv's outcome.
Outcome signal_branch(Capture& capture, Wire& wire) {
    static const Script script = branch(both);
    visit_and_check(capture, wire.carry(script.front()));
    return visit_and_check(capture, wire.carry(script.back()));
}

} // namespace

void fuzz_bgp(std::span<const std::uint8_t> input) {
    constexpr std::array<int, 8> shifts{0, 0, 0, 0, 19, -19, 300, -300};
    constexpr std::array<unsigned, 8> flags{0x18, 0x18, 0x18, 0x18, 0x02, 0x12, 0x11, 0x04};
    Bytes rest(input);
    const bool tight = (rest.u8(0) & 1) != 0;
    Settings settings =
        tight ? Settings{.max_bgp_sessions = 1, .max_routes = 2, .max_bgp_bytes = 400} : Settings{};
    settings.cached_messages = 0;
    Capture capture(settings);
    Wire wire;
    std::array<std::uint32_t, 4> next{};
    rest = rest.from(1);
    for (unsigned step = 0; !rest.empty() && step < 16; ++step) {
        const unsigned choice = rest.u8(0);
        const unsigned manner = rest.u8(1);
        const Bytes data = rest.sub(4, rest.u16(2));
        const bool back = (choice & 1) != 0;
        const unsigned port = 50'000 + (choice & 2);
        const std::uint32_t sequence = next[choice & 3] + static_cast<std::uint32_t>(shifts[choice >> 2 & 7]);
        const Octets segment = (back ? u16(port) + u16(179) : u16(179) + u16(port)) + u32(sequence) +
                               u32(next[(choice & 3) ^ 1]) + u8(0x50) + u8(flags[choice >> 5]) + Octets(6) +
                               Octets(data.span().begin(), data.span().end());
        next[choice & 3] += static_cast<std::uint32_t>(data.size());
        Packet packet =
            path().as_ip(6, back ? egress : ingress, back ? ingress : egress, segment).after(manner & 0x7F);
        const Outcome outcome =
            visit_and_check(capture, wire.carry(manner >= 0x80 ? packet.cut_to(segment.size() - 1) : packet));
        insist(std::ranges::all_of(outcome.findings,
                                   [](const Finding& each) {
                                       return each.rule == Rule::malformed_pmsi ||
                                              each.rule == Rule::treated_as_withdrawn ||
                                              each.rule == Rule::state_limit;
                                   }),
               "bytes that are no BGP accuse nobody");
        rest = rest.from(4 + data.size());
    }
    insist(capture.network().bgp().routes() <= capture.network().settings().max_routes,
           "routes keep to their limit");
    insist(signal_branch(capture, wire).snapshots.at(0).status.oob == Verdict::acknowledged,
           "BGP leaves the verdicts alone");
}

void fuzz_ping(std::span<const std::uint8_t> input) {
    Capture capture({.max_pings = 1, .cached_messages = 0});
    Wire wire;
    signal_branch(capture, wire);
    visit_and_check(capture, wire.carry(ping({real_label}, tree).after(9)));
    for (const Packet& like : {ping({}, tree), ping_reply(3, egress)}) {
        Datagram datagram = wire.carry(like);
        const Bytes payload(input.subspan(std::min<std::size_t>(input.size(), 8)));
        datagram.labels = {Bytes(input)};
        datagram.payload = {payload, payload.size()};
        capture.visit_labelled(datagram.hop.value(), datagram.labels, datagram.frame, datagram.time,
                               {.detail = Detail::labels});
        insist(std::ranges::none_of(
                   visit_and_check(capture, datagram).findings,
                   [](const Finding& each) { return info(each.rule).severity == Severity::error; }),
               "a ping gives no error");
    }
}

} // namespace rsvp_attr::test
