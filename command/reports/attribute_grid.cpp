#include "command/reports/attribute_grid.h"

#include "command/reports/phrases.h"
#include "dissector/text/words.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

using Fields = kainjow::mustache::object;
using List = kainjow::mustache::list;
using Bits = std::set<std::uint32_t>;

struct ReportingRouter {
    std::string address;
    std::string name;
    Bits bits;
};

/// A router may record several hops.
std::vector<ReportingRouter> reporters_of(const Judgement& judgement, NetworkIndex network,
                                          const TimelineRecord& timeline) {
    std::vector<ReportingRouter> routers;
    for (const HopRecord& hop : timeline.route) {
        ReportingRouter& router =
            hop.same_router ? routers.back() : routers.emplace_back(ReportingRouter{hop.address, {}, {}});
        router.name = router.name.empty() ? judgement.router_name(network, hop.address) : router.name;
        router.bits.insert(hop.attributes.begin(), hop.attributes.end());
    }
    return routers;
}

} // namespace

std::optional<PageData> attribute_grid(const Judgement& judgement, const LspRecord& lsp,
                                       const LeafRecord& leaf) {
    constexpr std::size_t most_rows = 40;
    const TimelineRecord& timeline = leaf.timeline;
    const std::vector<ReportingRouter> routers = reporters_of(judgement, lsp.network, timeline);
    Bits all(timeline.requested.begin(), timeline.requested.end());
    all.insert(timeline.required.begin(), timeline.required.end());
    List heads;
    for (const ReportingRouter& router : routers) {
        all.insert(router.bits.begin(), router.bits.end());
        heads.emplace_back(router.address.empty() ? "hidden hops"
                                                  : RouterTable::Suspect{router.address, router.name}.text());
    }
    if (all.empty()) {
        return std::nullopt;
    }
    List rows;
    for (auto bit = all.begin(); bit != all.end() && rows.size() < most_rows; ++bit) {
        const bool requested = std::ranges::binary_search(timeline.requested, *bit);
        const bool required = std::ranges::binary_search(timeline.required, *bit);
        List hops;
        for (const ReportingRouter& router : routers) {
            hops.push_back(Fields{{"reported", router.bits.contains(*bit)}});
        }
        rows.push_back(Fields{
            {"bit", bit_text(*bit)}, {"requested", requested}, {"required", required}, {"hops", hops}});
    }
    return Fields{
        {"to", lsp.p2mp_id.empty() ? "" : " for " + judgement.router_text(lsp.network, leaf.address)},
        {"heads", heads},
        {"no_route", routers.empty()},
        {"bits", rows},
        {"bits_left_out", all.size() > rows.size() ? PageData(counted(all.size() - rows.size(), "more bit"))
                                                   : PageData(false)}};
}

} // namespace rsvp_attr
