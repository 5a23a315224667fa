// Traffic is tied to its link in each of the ordinary ways to capture.
#include "tests/e2e/workbench.h"
#include "tests/support/ping.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

constexpr unsigned ethernet = 1;
constexpr unsigned ppp = 9;
constexpr unsigned cisco_hdlc = 104;
constexpr unsigned cooked_v1 = 113;
constexpr unsigned cooked_v2 = 276;

const Packet granting_resv = resv().on(last_link).from_egress({}, real_label);
const Packet granted_frame = traffic({real_label});

Octets type_of(const Packet& packet) {
    return in_ethernet(ip_packet(packet), packet).slice(12, 2);
}

Octets payload_of(const Packet& packet) {
    return packet.label_stack() + ip_packet(packet);
}

CapturedFrame tagged(const Packet& packet, const char* tags, const char* destination = nullptr) {
    const Octets ends = packet.ethernet_addresses();
    return {(destination != nullptr ? hex(destination) + ends.slice(6) : ends) + hex(tags) + type_of(packet) +
            payload_of(packet)};
}

/// The numbers of the frames that count for an LSP. One pass, two passes and the command must agree.
Words counted(unsigned link_type, const std::vector<CapturedFrame>& frames) {
    const Workbench bench;
    const std::string capture = pcapng(link_type, frames);
    const Table shown = bench.fields(capture, {"frame.number", ".traffic.lsp"});
    CHECK(bench.fields(capture, {"frame.number", ".traffic.lsp"}, {"-2"}) == shown);
    Words numbers;
    for (const Words& row : shown) {
        if (!row.at(1).empty()) {
            numbers.push_back(row.at(0));
        }
    }
    const Json report = Json::parse(bench.check({"--format", "json", "-"}, {}, capture).out);
    std::size_t total = 0;
    for (const Json& lsp : report.at("captures").at(0).at("lsps")) {
        total += lsp.at("leaves").at(0).at("labelled_frames").get<std::size_t>();
    }
    CHECK(total == numbers.size());
    return numbers;
}

} // namespace

TEST_CASE("an untagged direction matches any VLAN and two VLANs are two links") {
    CHECK(counted(ethernet, {tagged(granting_resv, "8100 c000"), tagged(granted_frame, "8100 000a"),
                             tagged(granted_frame, "")}) == Words{"2", "3"});
    CHECK(counted(ethernet,
                  {tagged(granting_resv, "88a8 0064 8100 000a"), tagged(granted_frame, "88a8 0064 8100 600a"),
                   tagged(granted_frame, "88a8 0064 8100 000b"), tagged(granted_frame, "88a8 0065 8100 000a"),
                   tagged(granted_frame, "8100 000a"), tagged(granted_frame, "")}) == Words{"2", "5", "6"});
}

TEST_CASE("a frame that fits the labels of two tunnels counts for neither") {
    const Packet other = resv(second_tunnel).on(last_link).from_egress({}, real_label);
    CHECK(counted(ethernet,
                  {tagged(granting_resv, "8100 000a"), tagged(granted_frame, ""), tagged(other, "8100 000b"),
                   tagged(granted_frame, ""), tagged(granted_frame, "8100 000b")}) == Words{"2", "5"});
}

TEST_CASE("a multicast frame is known by its source") {
    CHECK(counted(ethernet, {tagged(granting_resv, ""), tagged(granted_frame, "", "01005e800000"),
                             tagged(traffic({real_label}, 1), "", "01005e800000"),
                             tagged(granted_frame, "", "00005e005399")}) == Words{"2"});
}

TEST_CASE("on a serial link the interface and the recorded direction name the hop") {
    for (const unsigned link_type : {ppp, cisco_hdlc}) {
        CAPTURE(link_type);
        const auto serial = [&](const Packet& packet) {
            const Octets in_ppp = hex(packet.label_stack().empty() ? "ff03 0021" : "ff03 0281");
            return (link_type == ppp ? in_ppp : hex("0f00") + type_of(packet)) + payload_of(packet);
        };
        CHECK(counted(link_type, {{serial(granting_resv), 0, 2},
                                  {serial(granted_frame), 0, 1},
                                  {serial(granted_frame), 0, 2},
                                  {serial(granted_frame), 1, 1},
                                  {serial(granted_frame), 0, 0}}) == Words{"2", "5"});
    }
}

TEST_CASE("in a cooked capture the interface index and the packet type name the hop") {
    constexpr unsigned to_us = 0;
    constexpr unsigned by_us = 4;
    const Octets sender = hex("00005e005301 0000");
    const auto v1 = [&](const Packet& packet, unsigned type) {
        return CapturedFrame{u16(type) + hex("0001 0006") + sender + type_of(packet) + payload_of(packet)};
    };
    const auto v2 = [&](const Packet& packet, unsigned type, unsigned index) {
        return CapturedFrame{type_of(packet) + u16(0) + u32(index) + u16(1) + u8(type) + u8(6) + sender +
                             payload_of(packet)};
    };
    CHECK(counted(cooked_v1, {v1(granting_resv, by_us), v1(granted_frame, to_us),
                              v1(granted_frame, by_us)}) == Words{"2"});
    CHECK(counted(cooked_v2, {v2(granting_resv, by_us, 7), v2(granted_frame, to_us, 7),
                              v2(granted_frame, by_us, 7), v2(granted_frame, to_us, 8)}) == Words{"2"});
}

TEST_CASE("a ping without IP is paired with its reply") {
    const auto in_channel = [](const Packet& like, const Echo& echo) {
        return CapturedFrame{like.ethernet_addresses() + u16(0x8847) + like.label_stack() + hex("1000 0025") +
                             echo.message()};
    };
    const Packet back = resv().on(last_link).under({77, 13});
    const std::string capture = pcapng(
        ethernet,
        {tagged(granting_resv, ""), in_channel(traffic({real_label, 13}), {.tlvs = fec_stack(fec_of({}))}),
         in_channel(back, {.code = 3, .sent = 9}), in_channel(back, {.code = 11, .depth = 2}),
         in_channel(traffic({99, 13}), {.sequence = 2, .tlvs = fec_stack(fec_of({}))})});
    const Workbench bench;
    CHECK(bench.fields(capture, {".ping.request_in", ".finding"}) ==
          Table{{"", ""}, {"", ""}, {"", ""}, {"2", "ping_failed"}, {"", "ping_label_mismatch"}});
    CHECK(bench.check({"-"}, {}, capture).out == Holding{"A router answered the ping in frame 2"});
}

} // namespace rsvp_attr::test
