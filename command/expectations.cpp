#include "command/expectations.h"

#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace rsvp_attr {
namespace {

bool working(const LeafRecord& leaf) {
    return leaf.status.state == State::up && leaf.refreshed;
}

std::string wish(Expectation expected) {
    if (expected == Expectation::mapping || expected == Expectation::traffic) {
        return expected == Expectation::mapping ? "Expected BGP to send the leaf its mapping"
                                                : "Expected traffic at the egress";
    }
    return fmt::format("Expected {} to be acknowledged",
                       request_text(expected == Expectation::oob ? flag_oob : flag_non_php));
}

/// The brief reason and the full one; both are empty when the expectation is met.
using Reasons = std::pair<std::string, std::string>;

Reasons shortfall(const LeafRecord& leaf, Expectation expected) {
    const LeafStatus& status = leaf.status;
    if (status.state == State::failed) {
        return {"failed", status.last_error_in != no_frame
                              ? "the LSP has failed; its last error is " + last_error_text(leaf)
                              : "the LSP has failed"};
    }
    if (expected == Expectation::mapping) {
        return status.mapping == Mapping::sent || leaf.closed_with_mapping
                   ? Reasons{}
                   : Reasons{name_of(status.mapping),
                             fmt::format("the mapping is {}", name_of(status.mapping))};
    }
    if (expected == Expectation::traffic) {
        return status.traffic == Traffic::at_egress
                   ? Reasons{}
                   : Reasons{name_of(status.traffic),
                             fmt::format("the traffic is {}", name_of(status.traffic))};
    }
    if (const Verdict verdict = expected == Expectation::oob ? status.oob : status.non_php;
        verdict != Verdict::acknowledged) {
        return {name_of(verdict), fmt::format("the verdict is {}", name_of(verdict))};
    }
    if (expected == Expectation::oob && leaf.oob_timed_out) {
        return {"timed out", "the egress gave up waiting for its mapping"};
    }
    return {};
}

} // namespace

void mark_replaced(std::vector<LspRecord>& lsps) {
    struct Family {
        bool works = false;
        Frame last_up = no_frame;
    };
    using Text = std::string_view;
    std::map<std::tuple<NetworkIndex, std::uint32_t, Text, Text, Text, Text>, Family> families;
    const auto family_of = [&](const LspRecord& lsp, const LeafRecord& leaf) -> Family& {
        return families[{lsp.network, lsp.tunnel_id, leaf.address, lsp.sender, lsp.extended_id, lsp.p2mp_id}];
    };
    for (const LspRecord& lsp : lsps) {
        for (const LeafRecord& leaf : lsp.leaves) {
            Family& family = family_of(lsp, leaf);
            family = {family.works || working(leaf), std::max(family.last_up, leaf.up_frame)};
        }
    }
    for (LspRecord& lsp : lsps) {
        for (LeafRecord& leaf : lsp.leaves) {
            if (!working(leaf)) {
                const Family& family = family_of(lsp, leaf);
                leaf.replaced = family.works || family.last_up > std::max(leaf.up_frame, leaf.first_frame);
            }
        }
    }
}

std::vector<Unmet> find_unmet(const std::vector<LspRecord>& lsps, const std::set<Expectation>& expected) {
    std::vector<Unmet> unmet;
    bool any_leaf = false;
    for (const LspRecord& lsp : lsps) {
        for (const LeafRecord& leaf : lsp.leaves) {
            any_leaf = true;
            for (const Expectation each : expected) {
                if (auto [brief, why] = shortfall(leaf, each); !leaf.replaced && !brief.empty()) {
                    unmet.push_back(
                        {{lsp.index, leaf.index}, each, std::move(brief), wish(each) + ", but " + why});
                }
            }
        }
    }
    for (const Expectation each : expected) {
        if (!any_leaf) {
            unmet.push_back({{}, each, "capture with no leaf", wish(each) + ", but the capture has no leaf"});
        }
    }
    return unmet;
}

} // namespace rsvp_attr
