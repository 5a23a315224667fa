#include "dissector/report/router_table.h"

#include <algorithm>
#include <tuple>

namespace rsvp_attr {

std::optional<Rule> RouterTable::Router::worst() const {
    const auto rank = [this](const RuleInfo& rule) {
        const std::uint32_t count = by_rule[number(rule.rule)];
        return std::tuple(count != 0, rule.severity, count);
    };
    return errors + warnings != 0 ? std::optional(std::ranges::max(all_rules(), {}, rank).rule)
                                  : std::nullopt;
}

const RouterTable::Entry* RouterTable::find(Rule rule, Subject subject) const {
    const auto last = last_entries_.find(subject);
    for (std::uint32_t at = last != last_entries_.end() ? last->second : none; at != none;
         at = entries_[at].previous) {
        if (entries_[at].rule == rule) {
            return &entries_[at];
        }
    }
    return nullptr;
}

void RouterTable::add(const Finding& finding) {
    if (find(finding.rule, finding.subject) == nullptr) {
        add(finding.rule, finding.subject, finding.about(),
            finding.suspect().known() ? finding.suspect().text() : "");
    }
}

void RouterTable::add(Rule rule, Subject subject, FlagWord about, const std::string& router) {
    std::uint32_t& last = last_entries_.try_emplace(subject, none).first->second;
    Entry entry{.previous = last, .about = about, .rule = rule};
    if (!router.empty() && info(rule).severity != Severity::note) {
        entry.router =
            router_places_.try_emplace(router, static_cast<std::uint32_t>(routers_.size())).first->second;
        if (entry.router == routers_.size()) {
            routers_.push_back({router});
            changed_.push_back(entry.router);
        }
    }
    for (std::uint32_t at = last; at != none; at = entries_[at].previous) {
        if (Entry& other = entries_[at]; other.explains(entry)) {
            entry.cause = other.rule;
        } else if (!other.cause && entry.explains(other)) {
            count(other, subject.lsp, -1);
            other.cause = rule;
        }
    }
    if (!entry.cause) {
        count(entry, subject.lsp, 1);
    }
    last = static_cast<std::uint32_t>(entries_.size());
    entries_.push_back(entry);
}

void RouterTable::count(const Entry& entry, LspIndex lsp, int step) {
    if (entry.router == none) {
        return;
    }
    const auto change = static_cast<std::uint32_t>(step);
    Router& router = routers_[entry.router];
    (info(entry.rule).severity == Severity::error ? router.errors : router.warnings) += change;
    router.by_rule[number(entry.rule)] += change;
    if (lsp != no_lsp) {
        const std::uint32_t on_lsp = by_router_and_lsp_[{entry.router, number(lsp)}] += change;
        router.lsps += on_lsp == (step > 0 ? 1U : 0U) ? change : 0;
    }
    if (changed_.empty() || changed_.back() != entry.router) {
        changed_.push_back(entry.router);
    }
}

std::optional<Rule> RouterTable::cause(Rule rule, Subject subject) const {
    const Entry* entry = find(rule, subject);
    return entry != nullptr ? entry->cause : std::nullopt;
}

std::vector<std::uint32_t> RouterTable::worst_first() const {
    std::vector<std::uint32_t> order;
    for (std::uint32_t at = 0; at < routers_.size(); ++at) {
        if (routers_[at].errors + routers_[at].warnings != 0) {
            order.push_back(at);
        }
    }
    std::ranges::stable_sort(order, std::greater{}, [this](std::uint32_t at) {
        return std::tuple(routers_[at].errors, routers_[at].warnings, routers_[at].lsps);
    });
    return order;
}

} // namespace rsvp_attr
