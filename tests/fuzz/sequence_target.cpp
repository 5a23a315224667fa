#include "dissector/report/digest.h"
#include "dissector/report/record_writer.h"
#include "dissector/report/tables.h"
#include "tests/fuzz/invariants.h"
#include "tests/fuzz/targets.h"
#include "tests/support/bgp.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <sstream>

namespace rsvp_attr::test {
namespace {

constexpr unsigned raw_step = 0x80;
constexpr unsigned max_steps = 24; // Longer runs cost more time than they add states.
constexpr auto delays = std::to_array<double>({0.02, 1, 30, 46, 158, -20, -400, 1e6});

/// What travels beside the Paths and Resvs.
Packet companion(unsigned choice, unsigned id, const Tunnel& tunnel, Peering& peering) {
    switch (choice % 12) {
    case 0:
    case 1:
        return refresh_paths({id, id + 1});
    case 2:
        return refresh_resvs({id, id + 1});
    case 3:
        return nack(id);
    case 4:
        return resv_tear(tunnel);
    case 5:
        return path_err(24, id, tunnel).error(24, id, egress, id % 2 == 0);
    case 6:
        return peering.send(Advert{}.announce(identifier_of(tunnel)));
    case 7:
        return peering.send(Advert{}.withdraw());
    case 8:
        return ping({real_label}, tunnel, id);
    case 9:
        return ping_reply(3 + id, egress, id);
    default:
        return path(tunnel).on_interface(id).with_id(id, choice % 2);
    }
}

/// Random bytes seldom make two messages about one LSP, so these come from the builder.
Packet built(Bytes choices, Peering& peering) {
    const auto pick = [&](std::size_t byte, unsigned shift, unsigned options) {
        return (unsigned{choices.u8(byte)} >> shift) % options;
    };
    const std::array<Bits, 8> flags{{{}, non_php, oob, both, {5, 7}, non_php, {9}, both}};
    const std::array<std::vector<std::string>, 4> leaves{{{}, {egress}, {other_leaf}, {egress, other_leaf}}};
    const Tunnel tunnel{.id = pick(0, 0, 3), .p2mp = pick(0, 2, 2) == 1, .sub_group = pick(0, 3, 2)};
    const Bits& bits = flags[pick(1, 0, 8)];
    const unsigned value = std::array{real_label, 0U, 2U, 3U}[pick(1, 3, 4)];

    const unsigned id = pick(3, 0, 4);
    if (pick(3, 2, 2) == 1) {
        return companion(pick(3, 3, 32), id, tunnel, peering);
    }
    Packet packet = path(tunnel).requesting(bits);
    switch (pick(0, 5, 8)) {
    case 0:
    case 1:
        packet = resv(tunnel).from_egress(bits, value);
        break;
    case 2:
        packet = resv(tunnel).ending_in(node_id(egress) + echo(bits) + at(egress_port) + label(value));
        break;
    case 3:
        packet = path_tear(tunnel);
        break;
    case 4:
        packet = pick(1, 5, 2) == 0 ? path_err(25, 12, tunnel) : path(tunnel).with(attributes({}));
        break;
    default:
        break;
    }
    if (id != 0) {
        packet.with_id(id);
    }
    packet.to_leaves(leaves[pick(2, 0, 4)]);
    if (pick(2, 2, 4) == 0) {
        packet.rro({});
    }
    if (pick(2, 4, 4) == 0) {
        packet.ero(pick(2, 6, 2) == 0 ? Octets{} : at(egress) + label(0));
    }
    return packet;
}

Settings settings_from(std::uint8_t choice) {
    const bool tight = (choice & 1) != 0;
    Settings settings = tight ? Settings{.max_lsps = 3,
                                         .max_leaves = 2,
                                         .max_links_per_leaf = 2,
                                         .max_message_ids = 2,
                                         .max_grants = 2}
                              : Settings{};
    settings.across_packets = (choice & 0xE) != 0xE;
    settings.check_checksum = (choice & 0x10) != 0;
    settings.cached_messages = 5;
    return settings;
}

} // namespace

Octets as_sequence(const Script& script) {
    Octets input = u8(0);
    for (const Packet& packet : script) {
        unsigned link = 0;
        while (link < last_link && packet.destination() != near_end(link)) {
            ++link;
        }
        const Octets message = packet.message();
        input += u8(raw_step | link) + u16(message.size()) + message;
    }
    return input;
}

void fuzz_sequence(std::span<const std::uint8_t> input) {
    Bytes rest(input);
    Settings settings = settings_from(rest.u8(0));
    Capture capture(settings);
    settings.cached_messages = 0;
    Analyzer forgetful(settings);
    rest = rest.from(1);
    std::stringstream written;
    RecordWriter writer(written, "", wants_timelines);
    capture.make_events();
    LspTable lsp_table;
    Wire wire;
    Peering peering;
    std::uint64_t messages = 0;
    std::uint32_t frames = 0;
    while (!rest.empty() && frames < max_steps) {
        const unsigned step = rest.u8(0);
        const bool raw = (step & raw_step) != 0;
        const Bytes body = raw ? rest.sub(3, rest.u16(1)) : rest.sub(1, 4);
        Packet packet = raw ? resv().raw({body.span().begin(), body.span().end()}) : built(body, peering);
        packet.on(step % 4 % (last_link + 1)).after(delays[(step >> 2) % delays.size()]);
        if ((step >> 5) % 4 == 3) {
            packet.cut_to(body.size() / 2 + body.u8(2));
        }
        const Datagram datagram = wire.carry(packet);
        capture.visit_labelled(datagram.hop.value(), datagram.labels, datagram.frame, datagram.time,
                               {.detail = Detail::labels});
        const Outcome outcome = visit_and_check(capture, datagram);
        if (const auto label = datagram.labels.top()) {
            forgetful.count_labelled({datagram.hop.value(), *label}, datagram.frame, datagram.time);
        }
        const Outcome& afresh = forgetful.analyze(datagram);
        insist(afresh.findings == outcome.findings && afresh.snapshots == outcome.snapshots,
               "a cached message gives what it would if it were decoded again");
        messages += outcome.messages;
        lsp_table.add(Frame{++frames}, outcome, capture.network());
        writer.add(Frame{frames}, datagram.time, outcome, capture.network());
        rest = rest.from(body.size() + (raw ? 3 : 1));
    }
    std::size_t lines = 0;
    write_lsp_table(lsp_table, capture.network(), [&](std::string_view) { ++lines; });
    insist(lines == lsp_table.rows().size() + 1, "the table has a line for each row");
    writer.finish(frames, true, capture.network());
    DigestReader reader;
    reader.add(written.str());
    const Digest digest = reader.finish();
    insist(digest.complete && digest.totals.messages == messages, "the digest reads back");
}

} // namespace rsvp_attr::test
