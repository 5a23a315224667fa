#include "tests/fuzz/choices.h"

#include "tests/support/failures.h"
#include "tests/support/rule_cases.h"

#include <utility>

namespace rsvp_attr::test {
namespace {

/// Spends one byte on several choices.
class Picker {
public:
    explicit Picker(unsigned byte) : rest_(byte) {}

    unsigned below(std::size_t limit) {
        return static_cast<unsigned>(std::exchange(rest_, rest_ / limit) % limit);
    }
    template <typename Options>
    auto among(const Options& options) {
        return options[below(options.size())];
    }

private:
    std::size_t rest_;
};

enum class Chosen : std::uint8_t {
    a_path,
    a_resv,
    a_path_tear,
    a_resv_tear,
    a_path_err,
    a_resv_err,
    a_notify,
    a_hello,
    an_icmp_error,
    a_summary,
    a_bundle,
    a_ping,
    a_labelled_frame,
    an_update,
};

Chosen kind_chosen(const Choices& choices) {
    using enum Chosen;
    constexpr std::array kinds{a_path,     a_resv,      a_path,      a_resv,           a_path,
                               a_resv,     a_path_tear, a_resv_tear, a_path_err,       a_path_err,
                               a_resv_err, a_notify,    a_hello,     a_hello,          an_icmp_error,
                               a_summary,  a_bundle,    a_ping,      a_labelled_frame, an_update};
    return Picker(choices[0]).among(kinds);
}

struct Target {
    Tunnel tunnel;
    std::vector<std::string> leaves;
};

Target target_chosen(const Choices& choices) {
    static const auto tunnels = std::to_array<Tunnel>({
        {},
        {},
        {},
        {.lsp_id = 2},
        second_tunnel,
        {.extended_id = "192.0.2.99"}, // The first by its name.
        {.name = "", .extended_id = "192.0.2.99"},
        {.sender = near_end(1)}, // Backups.
        {.name = "video", .sender = near_end(1), .p2mp = true},
        tree,
        tree,
        {.name = "video", .p2mp = true, .sub_group = 2},
        {.lsp_id = 2, .name = "video", .p2mp = true},
        {.sender = "2001:db8::11", .endpoint = "2001:db8::14"},
    });
    static const std::array<std::vector<std::string>, 5> leaves{
        {{egress}, {egress, other_leaf}, {other_leaf}, {other_leaf, egress}, {}}};
    Picker pick(choices[1]);
    const Tunnel tunnel = pick.among(tunnels);
    return {tunnel, tunnel.p2mp ? pick.among(leaves) : std::vector<std::string>()};
}

Bits bits_chosen(Picker& pick) {
    static const std::array<Bits, 6> flags{{{}, non_php, oob, both, {5, 7}, {9, 14}}};
    return pick.among(flags);
}

Packet numbered_by(Picker& pick, Packet packet) {
    const unsigned id = pick.below(4);
    return id == 0 ? packet : packet.with_id(id);
}

Packet path_chosen(const Tunnel& tunnel, Picker first, Picker second) {
    static const std::array<Octets, 8> objects{{{},
                                                {},
                                                {},
                                                required(flags_tlv({9, 30})),
                                                required(tlv(99, u32(1))),
                                                attributes(tlv(99, u32(2))),
                                                attributes({}),
                                                object(63, 7, ip(near_end(1)) + ip(far_end(1)))}};
    Packet packet = path(tunnel);
    if (const Bits bits = bits_chosen(first); !bits.empty()) {
        packet.requesting(bits);
    }
    packet.with(first.among(objects)).refresh_ms(first.among(std::array{30'000U, 30'000U, 1000U, 0U, ~0U}));
    packet = numbered_by(second, packet);
    switch (second.below(12)) {
    case 5:
        return packet.rro({});
    case 6:
        return packet.ero({});
    case 7:
        return packet.rro({}).ero({});
    case 8:
        return packet.ero(at(egress) + label(0) + hop_attributes(flags_tlv({9}), true));
    case 9: // Another route.
        return packet.from(near_end(3)).rro(at(near_end(3)) + at(near_end(0))).ero(at(egress));
    case 10:
        return packet.rro(at(near_end(1)));
    case 11:
        return packet.on_interface(1 + second.below(2));
    default:
        return packet;
    }
}

Packet resv_chosen(const Tunnel& tunnel, unsigned link, Picker first, Picker second) {
    const Bits bits = bits_chosen(first);
    const unsigned value = first.among(std::array{real_label, real_label + 1, 0U, implicit_null});
    Packet packet = numbered_by(second, resv(tunnel).from_egress(bits, value));
    packet.refresh_ms(first.among(std::array{30'000U, 30'000U, 30'000U, 1000U, ~0U}));
    switch (second.below(16)) {
    case 7:
        return packet.rro({});
    case 8:
        return packet.ending_in(node_id(egress) + echo(bits) + at(egress_port) + label(value));
    case 9:
        return packet.ending_in(path_key());
    case 10:
        return packet.ending_in(at(egress_port) + label(value) + echo(bits) + label(value));
    case 11: // Local protection is in use.
        return packet.rro(hex("0108") + ip(far_end(link)) + hex("2003") + at(egress));
    case 12:
        return packet.rro(at(far_end(link)) + echo(bits) + label(value));
    case 13:
        return packet.with(attributes(flags_tlv({})) + attributes(flags_tlv(bits)));
    case 14:
        return packet.from(far_end(3));
    case 15:
        return packet.on_interface(1 + second.below(2));
    default:
        return packet;
    }
}

std::string router_chosen(Picker& pick) {
    return pick.among(std::array{egress_port, far_end(0), far_end(1), near_end(1), egress, ingress});
}

Packet error_chosen(Packet packet, Picker first, Picker second) {
    constexpr auto errors = std::to_array<std::array<unsigned, 2>>({{24, 5},
                                                                    {24, 6},
                                                                    {2, 5},
                                                                    {12, 0},
                                                                    {1, 2},
                                                                    {25, 3},
                                                                    {25, 12},
                                                                    {34, 0},
                                                                    {24, 10},
                                                                    {29, 99},
                                                                    {30, 9},
                                                                    {13, 197 << 8 | 1}});
    const auto [code, value] = first.among(errors);
    return packet.error(code, value, router_chosen(second), first.below(3) == 1);
}

Packet hello_chosen(Picker first, Picker second) {
    const bool up = first.below(2) == 0;
    const unsigned own = (up ? 22 : 11) + first.below(3) / 2;
    const unsigned heard = first.below(3) == 2 ? 0 : (up ? 11 : 22);
    const Octets more = second.among(std::array{Octets{}, Octets{}, restart_cap(90'000, 90'000),
                                                restart_cap(0, 0), restart_cap(~0U, ~0U)});
    return up ? hello_up(own, heard, more) : hello_down(own, heard, more);
}

Packet undamaged(const Choices& choices, unsigned link) {
    using enum Chosen;
    const Target target = target_chosen(choices);
    const Tunnel& tunnel = target.tunnel;
    const auto placed = [&](Packet packet) { return packet.to_leaves(target.leaves).on(link); };
    Picker first(choices[2]);
    Picker second(choices[3]);
    switch (kind_chosen(choices)) {
    case a_resv:
        return placed(resv_chosen(tunnel, link, first, second));
    case a_path_tear:
        return placed(numbered_by(second, path_tear(tunnel)));
    case a_resv_tear:
        return placed(numbered_by(second, resv_tear(tunnel)));
    case a_path_err:
        return placed(error_chosen(path_err(0, 0, tunnel), first, second));
    case a_resv_err:
        return placed(error_chosen(resv_err(0, 0, tunnel), first, second));
    case a_notify:
        return placed(error_chosen(notify(0, 0, tunnel), first, second));
    case a_hello:
        return hello_chosen(first, second).on(link);
    case an_icmp_error: {
        const bool v6 = tunnel.sender.find(':') != std::string::npos;
        return unreachable(placed(path(tunnel)), v6 ? far_end(1, true) : router_chosen(second),
                           first.among(std::array<std::size_t, 4>{SIZE_MAX, 8, 36, 0}))
            .on(link);
    }
    case a_summary: {
        const unsigned id = second.below(4);
        return first.among(std::array{refresh_paths({id, id + 1}), refresh_resvs({id, id + 1}), nack(id)})
            .on(link);
    }
    case a_bundle:
        return bundle({placed(path_tear(tunnel)), placed(path_chosen(tunnel, first, second))});
    case a_ping:
        return first.below(2) == 0
                   ? ping({first.among(std::array{real_label, 24'001 + link})}, tunnel, second.below(2))
                         .on(link)
                   : ping_reply(3 + first.below(4), egress, second.below(2)).on(link);
    case a_labelled_frame:
        return traffic({link == last_link ? real_label : 24'001 + link}, link);
    default:
        return placed(path_chosen(tunnel, first, second));
    }
}

} // namespace

bool is_bgp(const Choices& choices) {
    return kind_chosen(choices) == Chosen::an_update;
}

Packet chosen_bgp(const Choices& choices, Peering& peering) {
    return choices[2] % 2 == 0 ? peering.send(Advert{}.announce(identifier_of(target_chosen(choices).tunnel)))
                               : peering.send(Advert{}.withdraw());
}

Packet chosen(const Choices& choices, unsigned link) {
    Packet packet = undamaged(choices, link);
    if (packet.protocol() != 46) {
        return packet;
    }
    switch (choices[0] / 20) {
    case 10:
        return packet.in_pseudowire({100, 200});
    case 11:
        return packet.cut_to(choices[3]);
    case 12:
        return packet.damaged();
    default:
        return packet;
    }
}

} // namespace rsvp_attr::test
