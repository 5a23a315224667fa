// The short cut for refreshes changes nothing but the time that they take.
#include "dissector/report/record_writer.h"
#include "plugin/capture.h"
#include "tests/support/catch.h"
#include "tests/support/failures.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <fmt/format.h>

#include <random>
#include <sstream>

namespace rsvp_attr::test {
namespace {

/// Three LSPs that mostly refresh, on some of the links, and to which anything may happen now and then.
class RestlessNetwork {
public:
    explicit RestlessNetwork(unsigned seed)
        : dice_(seed), summarises_(seed % 2 == 0), first_link_(seed / 2 % 3) {
        for (unsigned round = 0; round < 24; ++round) {
            script.push_back(hello_up().on(first_link_).after(one_in(20) ? 170 : 30));
            for (unsigned at = 0; at < lsps_.size(); ++at) {
                if (round > 3 && one_in(9)) {
                    disturb(lsps_[at]);
                }
                refresh(lsps_[at], at);
            }
        }
    }

    Script script;

private:
    struct Signalled {
        Tunnel tunnel;
        Bits request = non_php;
        Bits echo = non_php;
        unsigned label = real_label;
        unsigned version = 1;
        unsigned sent = 0;
        bool answers = true;
        bool stripped = false;
    };

    bool one_in(unsigned count) { return dice_() % count == 0; }

    void disturb(Signalled& lsp) {
        const unsigned link = first_link_ + static_cast<unsigned>(dice_() % (last_link + 1 - first_link_));
        const Script packets{path_tear(lsp.tunnel),
                             resv_tear(lsp.tunnel),
                             path_err(2, 5, lsp.tunnel),
                             path_err(25, 3, lsp.tunnel),
                             hello_up(23, 0),
                             nack(lsp.version),
                             traffic({lsp.label}),
                             path(lsp.tunnel).after(-40),
                             resv({.sender = near_end(1)})};
        const std::size_t choice = dice_() % (packets.size() + 6);
        if (choice < packets.size()) {
            script.push_back(Packet(packets[choice]).on(link));
        } else if (choice == packets.size()) {
            lsp.request = lsp.request.empty() ? non_php : Bits{};
        } else if (choice == packets.size() + 1) {
            lsp.echo = lsp.echo.empty() ? non_php : Bits{};
        } else if (choice == packets.size() + 2) {
            lsp.label = one_in(2) ? implicit_null : real_label + static_cast<unsigned>(dice_() % 2);
        } else if (choice == packets.size() + 3) {
            lsp.answers = !lsp.answers;
        } else if (choice == packets.size() + 4) {
            lsp.stripped = !lsp.stripped;
        } else {
            const Script lost = repeated(12, 1, {traffic({lsp.label}, link)});
            script.insert(script.end(), lost.begin(), lost.end());
        }
        lsp.version += one_in(3) ? 0U : 1U;
    }

    void refresh(Signalled& lsp, unsigned place) {
        const unsigned id = lsp.version * 4 + place;
        const bool whole = !summarises_ || lsp.sent != lsp.version || one_in(10);
        lsp.sent = lsp.version;
        const auto send = [&](Packet message, const Packet& summary, unsigned link) {
            message.to_leaves(lsp.tunnel.p2mp ? std::vector{egress} : std::vector<std::string>());
            if (!one_in(40)) {
                script.push_back(
                    (whole ? (summarises_ ? message.with_id(id) : message) : Packet(summary)).on(link));
            }
        };
        for (unsigned link = first_link_; link <= last_link; ++link) {
            send(path(lsp.tunnel).requesting(lsp.stripped && link == last_link ? Bits{} : lsp.request),
                 refresh_paths({id}), link);
        }
        for (unsigned link = last_link + 1; lsp.answers && link-- != first_link_;) {
            send(resv(lsp.tunnel).from_egress(lsp.echo, lsp.label).with_label(lsp.label), refresh_resvs({id}),
                 link);
        }
    }

    std::mt19937 dice_;
    bool summarises_;
    unsigned first_link_;
    std::array<Signalled, 3> lsps_{
        {{{}},
         {{.lsp_id = 2}},
         {{.id = 9, .name = "video", .p2mp = true}, non_php, non_php, real_label + 1}}};
};

struct Replay {
    std::vector<std::string> trees;
    std::string records;
    std::uint64_t short_cuts;
};

Replay replay(const Script& script, bool short_cut) {
    Capture capture({.short_cut_refreshes = short_cut, .cached_messages = 1024});
    capture.make_events();
    std::ostringstream records;
    RecordWriter writer(records, "", wants_timelines);
    Wire wire;
    std::vector<std::string> trees;
    for (const Packet& packet : script) {
        const Datagram datagram = wire.carry(packet);
        if (!datagram.labels.bytes.empty()) {
            capture.visit_labelled(datagram.hop.value(), datagram.labels, datagram.frame, datagram.time, {});
            continue;
        }
        std::string& tree = trees.emplace_back(fmt::format("frame {}\n", datagram.frame));
        if (capture.visit(datagram, 0, {.detail = Detail::values, .tapped = true})) {
            const Outline& outline = capture.outline();
            for (const Item& item : outline.items()) {
                tree += fmt::format("{} {} {} {}{}\n", number(item.field), item.bytes.offset(), item.number,
                                    outline.text(item.value), outline.text(item.message));
            }
        }
        writer.add(datagram.frame, datagram.time, capture.tapped().front(), capture.network());
    }
    writer.finish(number(wire.frame()), true, capture.network());
    return {trees, records.str(), capture.network().totals().short_cuts};
}

} // namespace

TEST_CASE(
    "the findings and the tree and the records are the same with the short cut for refreshes on and off") {
    std::uint64_t short_cuts = 0;
    for (unsigned seed = 0; seed < 24; ++seed) {
        INFO("seed " << seed);
        const Script script = RestlessNetwork(seed).script;
        const Replay with = replay(script, true);
        const Replay without = replay(script, false);
        const auto [one, other] = std::ranges::mismatch(with.trees, without.trees);
        if (one != with.trees.end()) {
            REQUIRE(*one == *other);
        }
        REQUIRE(with.records == without.records);
        REQUIRE(without.short_cuts == 0);
        short_cuts += with.short_cuts;
    }
    CHECK(short_cuts > 500);
}

TEST_CASE("every refresh takes the short cut while there is room, and messages that have stopped make room") {
    const auto short_cuts_in_last_round = [](Lab& lab, unsigned first, unsigned lsps) {
        std::uint64_t before = 0;
        for (unsigned round = 0; round < 10; ++round) {
            before = lab.network().totals().short_cuts;
            for (unsigned id = first; id < first + lsps; ++id) {
                lab.play({path({.id = id}).after(id == first ? 30 : 0),
                          resv({.id = id}).with_label(real_label + id).after(0)});
            }
        }
        return lab.network().totals().short_cuts - before;
    };
    Lab roomy;
    CHECK(short_cuts_in_last_round(roomy, 1, 60) >= 118); // A rare one finds all its slots taken.
    Lab cramped({.cached_messages = 4});
    CHECK(short_cuts_in_last_round(cramped, 1, 5) == 4);
    CHECK(short_cuts_in_last_round(cramped, 10, 2) == 4);
}

} // namespace rsvp_attr::test
