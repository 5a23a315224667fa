// Seeded properties. Only the generator's raw output is used, so every standard library draws the same cases.
#include "tests/fuzz/targets.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"
#include "tests/support/scenarios.h"

#include <algorithm>
#include <random>

namespace rsvp_attr::test {
namespace {

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    unsigned below(std::size_t limit) { return static_cast<unsigned>(engine_() % limit); }
    bool coin() { return below(2) == 1; }
    Octets octets(std::size_t size) {
        Octets all(size);
        std::ranges::generate(all, [this] { return static_cast<std::uint8_t>(below(256)); });
        return all;
    }
    Bits bits(unsigned limit) {
        std::set<unsigned> chosen;
        for (unsigned count = below(6); count != 0; --count) {
            chosen.insert(below(limit));
        }
        return {chosen.begin(), chosen.end()};
    }

private:
    std::mt19937 engine_;
};

Octets copy(Bytes bytes) {
    return {bytes.span().begin(), bytes.span().end()};
}

Bits bits_in(Bytes flags) {
    Bits bits;
    each_set_bit(flags, [&](std::uint32_t bit) {
        bits.push_back(bit);
        return true;
    });
    return bits;
}

Message decoded(const Octets& octets) {
    Message message;
    REQUIRE(MessageReader({Bytes(octets), octets.size()}).next(message));
    REQUIRE(message.whole());
    return message;
}

} // namespace

TEST_CASE("TLVs round-trip under either length convention") {
    Dice dice(1);
    for (int round = 0; round < 2000; ++round) {
        const bool old = dice.coin();
        // Under RFC 4420 a leading word of zeros cannot pass for a TLV, which keeps the convention decidable.
        std::vector<std::pair<unsigned, Octets>> sent{{1, old ? u32(0) : dice.octets(4)}};
        for (unsigned count = dice.below(5); count != 0; --count) {
            const unsigned type = 7 + dice.below(1000);
            sent.emplace_back(type, dice.octets(dice.below(13)));
        }
        Octets body;
        for (const auto& [type, value] : sent) {
            body += old ? old_tlv(type, value) : tlv(type, value);
        }
        const Octets octets = path().with(attributes(body)).message();
        const TlvList tlvs = decoded(octets).attributes.at(0).tlvs;
        decltype(sent) read;
        tlvs.each([&](const Tlv& each) { read.emplace_back(each.type, copy(each.value)); });
        REQUIRE(tlvs.sound());
        REQUIRE(tlvs.legacy() == old);
        REQUIRE(read == sent);
    }
}

TEST_CASE("recorded hops round-trip with their labels and flags of any width") {
    Dice dice(2);
    for (int round = 0; round < 1000; ++round) {
        std::vector<std::tuple<std::string, unsigned, Bits>> sent;
        Octets route;
        for (unsigned count = 1 + dice.below(6); count != 0; --count) {
            const bool v6 = dice.coin();
            const std::string where =
                (v6 ? "2001:db8::" : "198.51.100.") + std::to_string(1 + dice.below(200));
            const unsigned value = dice.below(1 << 20);
            const Bits bits = dice.bits(200);
            sent.emplace_back(where, value, bits);
            route += v6 || dice.coin() ? at(where) : unnumbered(where, 1);
            route += dice.coin() ? echo(bits) + upstream_label(1) + label(value)
                                 : label(value) + echo(bits) + echo({1});
        }
        const Octets octets = resv().rro(route).message();
        decltype(sent) read;
        for (const Hop& hop : decoded(octets).hops) {
            read.emplace_back(hop.address().text(), number(hop.label.value()),
                              bits_in(hop.attributes.from(4)));
        }
        REQUIRE(read == sent);
    }
}

TEST_CASE("the order of a Path's objects does not matter") {
    Dice dice(3);
    const Octets whole = path().requesting(non_php).message();
    std::vector<Octets> objects;
    for (std::size_t offset = 8; offset < whole.size(); offset += objects.back().size()) {
        objects.push_back(whole.slice(offset, Bytes(whole).u16(offset)));
    }
    for (int round = 0; round < 200; ++round) {
        const unsigned first = dice.below(objects.size());
        std::swap(objects[first], objects[dice.below(objects.size())]);
        Octets body;
        for (const Octets& each : objects) {
            body += each;
        }
        Lab lab;
        RuleIds found = ids_of(lab.send(path().raw(rsvp_message(1, body))));
        found.erase("unusual_order");
        REQUIRE(found.empty());
        REQUIRE(ids_of(lab.send(resv().from_egress(non_php, 3))) == RuleIds{"null_label"});
    }
}

TEST_CASE("lawful routers draw no error whatever the ingress does and whichever links are captured") {
    const std::array<Bits, 4> requests{{{}, non_php, oob, both}};
    for (unsigned seed = 0; seed < 150; ++seed) {
        Dice dice(seed);
        Lab lab;
        const unsigned captured_links = 1 + dice.below(7);
        const unsigned starts_at = dice.below(8);
        const bool aware = dice.coin();
        const bool records = dice.below(4) != 0;
        // What each router last heard: the ingress's own wish first, the egress's last.
        std::array<unsigned, last_link + 2> heard{};
        heard.fill(dice.below(4));
        for (unsigned round = 0; round < 25; ++round) {
            Script script;
            // A change moves on one hop in each round. The capture begins in a quiet time.
            std::shift_right(heard.begin(), heard.end(), 1);
            heard[0] = round > starts_at && dice.below(4) == 0 ? dice.below(4) : heard[1];
            const Bits echoed = aware ? requests[heard.back()] : Bits{};
            for (unsigned link = 0; link <= last_link; ++link) {
                if ((captured_links >> link & 1) != 0 && round >= starts_at) {
                    script.push_back(path().on(link).requesting(requests[heard[link]]));
                    script.push_back(
                        resv().on(link).from_egress(echoed, aware && heard.back() % 2 == 1 ? real_label : 3));
                }
            }
            for (Packet& packet : script) {
                packet.after(&packet == script.data() ? 15 + dice.below(25) : 0.02);
                for (const Finding& finding : lab.send(records ? packet : packet.rro({})).findings) {
                    INFO("seed " << seed << ", frame " << number(lab.frame()) << ": "
                                 << info(finding.rule).id);
                    REQUIRE(info(finding.rule).severity != Severity::error);
                }
            }
        }
    }
}

TEST_CASE("a cut message is truncated and has no error that the whole one lacks") {
    for (const Scenario& scenario : scenarios()) {
        for (std::size_t index = 0; index < scenario.script.size(); ++index) {
            const Packet& packet = scenario.script[index];
            const RuleIds whole = ids_of(packet.expected());
            for (std::size_t kept = 0; kept < packet.message().size() && packet.protocol() == 46;
                 kept += 1 + kept % 3) {
                Lab lab;
                RuleIds found = ids_of(lab.send(Packet(packet).cut_to(kept)));
                INFO(scenario.name << ", frame " << index + 1 << ", " << kept << " bytes");
                REQUIRE(found.erase("truncated") == 1);
                REQUIRE(std::ranges::includes(whole, found));
            }
        }
    }
}

TEST_CASE("damaged messages and random sequences keep the invariants") {
    Dice dice(4);
    for (const RuleCase& each : rule_cases()) {
        Octets message = each.script.back().message();
        for (int round = 0; round < 10; ++round) {
            const unsigned place = dice.below(message.size());
            message[place] = dice.octets(1).front();
            REQUIRE_NOTHROW(fuzz_message(message));
        }
        REQUIRE_NOTHROW(check_sequence(as_sequence(each.script) + dice.octets(40)));
        REQUIRE_NOTHROW(check_sequence(as_sequence(repeated(3, 30, each.script))));
    }
}

} // namespace rsvp_attr::test
