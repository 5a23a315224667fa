#include "command/summary.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

Fault& fault_for(std::vector<Fault>& faults, Rule rule) {
    const auto found = std::ranges::find(faults, rule, &Fault::rule);
    return found != faults.end() ? *found : faults.emplace_back(Fault{rule, {}, 0, {}});
}

void put_in_order(std::vector<Fault>& faults) {
    for (Fault& fault : faults) {
        std::ranges::stable_sort(fault.findings, {}, &Digest::Finding::first_frame);
    }
    std::ranges::stable_sort(faults, std::greater{}, [](const Fault& fault) {
        return std::pair(info(fault.rule).severity, fault.findings.size());
    });
}

RouterTable table_of(const Digest& digest, const RouterNames& names) {
    const auto addresses_of = [&](const ScopedAddress& address) {
        std::vector<Address> all;
        std::ranges::transform(digest.addresses_of(address.network, address.address.text()),
                               std::back_inserter(all), Address::from_text);
        return all;
    };
    const RouterTable::Knowledge knowledge{addresses_of, names};
    std::vector<const Digest::Finding*> by_frame;
    for (const Digest::Finding& finding : digest.findings) {
        if (finding.counts()) {
            by_frame.push_back(&finding);
        }
    }
    std::ranges::stable_sort(by_frame, {}, &Digest::Finding::first_frame);
    RouterTable table;
    for (const Digest::Finding* finding : by_frame) {
        RouterTable::Charge charge{finding->rule, finding->subject, finding->about, finding->network,
                                   Address::from_text(finding->router)};
        std::ranges::transform(finding->suspects, std::back_inserter(charge.suspects), Address::from_text);
        table.add(charge, knowledge);
    }
    table.catch_up(knowledge);
    return table;
}

} // namespace

Summary summarise(Digest& digest, const RouterNames& names) {
    std::vector<Digest::Finding>& findings = digest.findings;
    const RouterTable table = table_of(digest, names);
    Summary summary;
    std::vector<std::size_t> ranks(table.routers().size());
    for (const std::uint32_t at : table.worst_first()) {
        ranks[at] = summary.routers.size();
        summary.routers.push_back({table.routers()[at]});
    }
    const auto fault_of = [&](const Digest::Finding& finding) -> Fault& {
        if (!finding.counts()) {
            return fault_for(summary.cleared, finding.rule);
        }
        if (info(finding.rule).severity == Severity::note) {
            return fault_for(summary.notes, finding.rule);
        }
        const std::optional<std::uint32_t> place = table.place(finding.rule, finding.subject);
        return fault_for(place ? summary.routers[ranks[*place]].faults : summary.of_capture, finding.rule);
    };
    // They are in order of subject, so each subject's stand together.
    for (auto first = findings.begin(), each = first; each != findings.end(); ++each) {
        first = first->subject == each->subject ? first : each;
        each->caused_by = table.cause(each->rule, each->subject);
        if (each->caused_by) {
            ++fault_of(*std::find_if(first, findings.end(), [&](const Digest::Finding& other) {
                  return other.rule == each->caused_by;
              })).explains[each->rule];
            continue;
        }
        Fault& fault = fault_of(*each);
        const LspIndex lsp = each->subject.lsp;
        fault.lsps +=
            lsp != no_lsp && (fault.findings.empty() || fault.findings.back()->subject.lsp != lsp) ? 1U : 0U;
        fault.findings.push_back(&*each);
    }
    for (Suspect& router : summary.routers) {
        put_in_order(router.faults);
    }
    put_in_order(summary.of_capture);
    put_in_order(summary.notes);
    put_in_order(summary.cleared);
    summary.tunnels = troubled_tunnels(digest);
    return summary;
}

} // namespace rsvp_attr
