#include "dissector/rules/catalog.h"

#include "dissector/rules/checks/all.h"

#include <algorithm>
#include <array>
#include <utility>

namespace rsvp_attr {
namespace {

/// An array of what `make` gives for each rule.
template <typename Make>
constexpr auto for_each_rule(Make make) {
    return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
        return std::array{make.template operator()<static_cast<Rule>(Index)>()...};
    }
    (std::make_index_sequence<rule_count>());
}

constexpr auto rule_table = for_each_rule([]<Rule Which>() {
    RuleInfo filled = Definition<Which>::info;
    filled.rule = Which;
    return filled;
});

/// What can be asked of a finding's facts.
struct Readers {
    std::string (*sentence)(const Finding&, const Names&);
    Evidence (*evidence)(const Finding&);
    FlagWord (*about)(const Finding&);
    Frame (*over)(const Review&); ///< Null if its findings never clear.
};

template <Rule Which>
std::string sentence_of(const Finding& finding, const Names& names) {
    return finding.facts<Which>().sentence(names);
}

template <Rule Which>
Evidence evidence_of(const Finding& finding) {
    if constexpr (requires { &Definition<Which>::evidence; }) {
        return finding.facts<Which>().evidence();
    }
    return {};
}

template <Rule Which>
FlagWord flags_of(const Finding& finding) {
    if constexpr (requires { &Definition<Which>::about; }) {
        return finding.facts<Which>().about();
    }
    return rfc6511_flags;
}

constexpr auto readers = for_each_rule([]<Rule Which>() {
    Readers found{sentence_of<Which>, evidence_of<Which>, flags_of<Which>, nullptr};
    if constexpr (requires { &Definition<Which>::over; }) {
        found.over = Definition<Which>::over;
    }
    return found;
});

} // namespace

std::string Prose::text() const {
    std::string line;
    bool after_space = false;
    for (const char each : std::string_view(lines_)) {
        const bool space = each == ' ' || each == '\n';
        if (!space) {
            line.append(after_space && !line.empty() ? 1 : 0, ' ').push_back(each);
        }
        after_space = space;
    }
    return line;
}

std::string Finding::sentence(const Names& names) const {
    return readers[number(rule)].sentence(*this, names);
}

FlagWord Finding::about() const {
    return readers[number(rule)].about(*this);
}

Frame shown_over(Rule rule, const Review& review) {
    return readers[number(rule)].over != nullptr ? readers[number(rule)].over(review) : no_frame;
}

RuleSet clearing_rules() {
    static const RuleSet rules = [] {
        RuleSet all = 0;
        for (const RuleInfo& each : rule_table) {
            all |= readers[number(each.rule)].over != nullptr ? set_of_rules(each.rule) : 0;
        }
        return all;
    }();
    return rules;
}

bool Finding::revises() const {
    return (rule == Rule::setup_failed && facts<Rule::setup_failed>().revised != 0) ||
           (rule == Rule::tunnel_lost && facts<Rule::tunnel_lost>().revised != 0);
}

std::optional<Limit> Finding::limit() const {
    return rule == Rule::state_limit ? std::optional(facts<Rule::state_limit>().reached.limit) : std::nullopt;
}

std::optional<Time> Finding::oob_wait() const {
    const OobTimeout timeout = rule == Rule::oob_timeout ? facts<Rule::oob_timeout>() : OobTimeout{};
    return timeout.requested_in != no_frame ? std::optional(Time(timeout.wait_ns)) : std::nullopt;
}

std::vector<Frame> Finding::evidence(Frame own_frame) const {
    std::vector<Frame> frames;
    const auto add = [&](Frame frame) {
        if (frame != no_frame && frame != own_frame && std::ranges::find(frames, frame) == frames.end()) {
            frames.push_back(frame);
        }
    };
    std::ranges::for_each(readers[number(rule)].evidence(*this), add);
    add(repeated_from);
    return frames;
}

std::span<const RuleInfo, rule_count> all_rules() {
    return rule_table;
}

const RuleInfo& info(Rule rule) {
    return rule_table[static_cast<std::size_t>(rule)];
}

std::optional<Rule> rule_named(std::string_view id) {
    for (const RuleInfo& each : rule_table) {
        if (id == each.id) {
            return each.rule;
        }
    }
    return std::nullopt;
}

const char* name_of(Severity severity) {
    constexpr std::array names{"note", "warning", "error"};
    return names[static_cast<std::size_t>(severity)];
}

} // namespace rsvp_attr
