#include "dissector/state/bgp/stream.h"
#include "dissector/wire/bgp/routes.h"
#include "dissector/wire/bgp/tunnel_id.h"
#include "tests/support/bgp.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <random>

namespace rsvp_attr::test {
namespace {

struct Collector final : BgpStream::Reader {
    std::vector<Octets> messages;
    unsigned holes = 0;

    void read(Bytes message, Frame /*frame*/) override {
        messages.emplace_back(message.span().begin(), message.span().end());
    }
    void miss() override { ++holes; }
};

} // namespace

TEST_CASE("a BGP stream yields its messages however the segments are cut and ordered and resent") {
    const std::vector<Octets> sent{bgp_message(4), Advert{}.announce(Octets(12, 0xFF)),
                                   bgp_message(2, Octets(9000)), Advert{}.withdraw()};
    const Octets all = sent[0] + sent[1] + sent[2] + sent[3];
    std::mt19937 dice(5);
    for (int round = 0; round < 100; ++round) {
        std::vector<std::pair<std::size_t, Octets>> pieces;
        for (std::size_t at = 0, size = 0; at < all.size(); at += size) {
            size = 1 + dice() % 400;
            pieces.insert(pieces.end(), 1 + dice() % 2, {at, all.slice(at, size + dice() % 30)});
            std::swap(pieces.back(), pieces[dice() % pieces.size()]);
        }
        BgpStream stream;
        Collector reader;
        stream.begin(0xFFFFF000);
        for (const auto& [at, bytes] : pieces) {
            stream.add(static_cast<std::uint32_t>(0xFFFFF000 + at), {Bytes(bytes), bytes.size()}, Frame{1},
                       reader);
        }
        REQUIRE(reader.messages == sent);
        REQUIRE(reader.holes + stream.buffered() == 0);
    }
}

TEST_CASE("a BGP stream finds its place after a gap even behind more ones than a marker has") {
    const Octets message = bgp_message(2, Octets(0x102 - 19));
    const Octets late = hex("00 ff") + message;
    BgpStream stream;
    Collector reader;
    stream.begin(0);
    stream.add(50, {Bytes(late), late.size()}, Frame{1}, reader);
    CHECK((stream.has_gap() && reader.messages.empty()));
    stream.skip_gaps(reader);
    CHECK(reader.holes != 0);
    CHECK(reader.messages == std::vector<Octets>{message});
}

TEST_CASE("an UPDATE of each family gives its route and its tunnel") {
    for (const AddressFamily family : {mvpn, mvpn_v6, mcast_vpls, vpls, evpn}) {
        const std::string originator = family.afi == 2 ? "2001:db8::11" : ingress;
        const Octets message = Advert{family, 1, originator}.announce(identifier_of(tree, true));
        const BgpUpdate update = read_update(Bytes(message).from(bgp_header_size)).value();
        std::vector<BgpRoute> routes;
        CHECK_FALSE(read_routes(update.announced, true, true, routes));
        REQUIRE(read_routes(update.announced, false, true, routes));
        CHECK(routes.at(0).advertises_tunnel);
        CHECK(routes.at(0).originator == (family.safi == vpls.safi ? Address{} : update.next_hop));
        CHECK(TunnelId::read(update.tunnel_identifier.value(), provider_network) ==
              TunnelId::of({{address("0.0.15.160"), address(ingress), 7}, 1, address(ingress), true}, true));
        CHECK_FALSE(read_update(Bytes(message).sub(bgp_header_size, 30)));
    }
}

} // namespace rsvp_attr::test
