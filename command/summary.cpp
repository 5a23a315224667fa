#include "command/summary.h"

#include "dissector/report/router_table.h"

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

} // namespace

Summary summarise(std::vector<Digest::Finding>& findings) {
    RouterTable table;
    for (const Digest::Finding& finding : findings) {
        table.add(finding.rule, finding.subject, finding.about, finding.router);
    }
    Summary summary;
    HashMap<std::string, std::size_t> places;
    for (const std::uint32_t at : table.worst_first()) {
        const RouterTable::Router& router = table.routers()[at];
        places[router.address] = summary.routers.size();
        summary.routers.push_back({router.address, router.errors, router.warnings, router.lsps, {}});
    }
    const auto fault_of = [&](const Digest::Finding& finding) -> Fault& {
        if (info(finding.rule).severity == Severity::note) {
            return fault_for(summary.notes, finding.rule);
        }
        return fault_for(finding.router.empty() ? summary.of_capture
                                                : summary.routers[places.at(finding.router)].faults,
                         finding.rule);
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
    return summary;
}

} // namespace rsvp_attr
