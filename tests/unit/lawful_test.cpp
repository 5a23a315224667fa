// Dropping, duplicating or cutting the packets of a lawful capture adds no error.
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <random>

namespace rsvp_attr::test {
namespace {

/// Lawful routers on the three links. Every 30 s they refresh, and now and then the ingress changes its
/// request.
class LawfulRun {
public:
    explicit LawfulRun(std::mt19937& dice)
        : dice_(dice), summarises_(dice() % 2 == 0), aware_(dice() % 4 != 0) {
        for (unsigned round = 0; round < 16; ++round) {
            // The first request stands until each link has been seen, as the set-up standard assumes.
            const bool changes = round == 0 || (round > 3 && dice_() % 3 == 0);
            if (changes) {
                request_ = dice_() % 4;
                ++id_;
            }
            send_round(changes || !summarises_);
        }
    }

    Script script;

private:
    void send_round(bool in_full) {
        const std::array<Bits, 4> requests{{{}, non_php, oob, both}};
        const auto numbered = [&](Packet packet) { return summarises_ ? packet.with_id(id_) : packet; };
        for (unsigned link = 0; link <= last_link; ++link) {
            script.push_back(
                (in_full ? numbered(path().requesting(requests[request_])) : refresh_paths({id_}))
                    .on(link)
                    .after(link == 0 ? 30 : 0.02));
        }
        const Packet answer = resv().from_egress(aware_ ? requests[request_] : Bits{},
                                                 aware_ && request_ % 2 == 1 ? real_label : implicit_null);
        for (unsigned back = 0; back <= last_link; ++back) {
            script.push_back((in_full ? numbered(answer) : refresh_resvs({id_})).on(last_link - back));
        }
    }

    std::mt19937& dice_;
    bool summarises_;
    bool aware_;
    std::size_t request_ = 0;
    unsigned id_ = 0;
};

} // namespace

TEST_CASE("dropping or duplicating or cutting the packets of a lawful capture never adds an error") {
    unsigned warnings = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        std::mt19937 dice(seed);
        const Script lawful = LawfulRun(dice).script;
        const std::size_t odds = 2 + dice() % 8;
        Lab lab;
        double skipped = 0;
        for (Packet packet : lawful) {
            packet.after(packet.delay() + skipped);
            const std::size_t fate = dice() % odds == 0 ? dice() % 3 : 3;
            skipped = fate == 0 ? packet.delay() : 0;
            const Script seen =
                fate == 1 ? Script{packet, Packet(packet).after(0)}
                          : Script(fate == 0 ? 0 : 1,
                                   fate == 2 ? packet.cut_to(dice() % packet.message().size()) : packet);
            for (const Packet& each : seen) {
                for (const Finding& finding : lab.send(each).findings) {
                    INFO("seed " << seed << ", frame " << number(lab.frame()) << ": "
                                 << info(finding.rule).id);
                    REQUIRE(info(finding.rule).severity != Severity::error);
                    warnings += finding.rule == Rule::flag_mismatch ? 1 : 0;
                }
            }
        }
    }
    CHECK(warnings > 100); // The damage does make links seem to disagree.
}

} // namespace rsvp_attr::test
