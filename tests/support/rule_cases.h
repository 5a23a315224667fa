// For each rule, situations in which it fires and look-alikes in which it does not. Every packet states all
// the findings that it gives. They run against the core and in real tshark, and seed the fuzzers.
#pragma once

#include "tests/support/packet.h"

namespace rsvp_attr::test {

struct RuleCase {
    Rule rule;
    bool fires;
    std::string situation;
    Script script;

    /// Most cases leave out the Resvs or end the LSP, and need not state what that does to its tunnel.
    [[nodiscard]] bool is_of_tunnels() const { return info(rule).scope == Scope::tunnel; }
};

class RuleCases : public std::vector<RuleCase> {
public:
    void fires(Rule rule, const char* situation, Script script) {
        push_back({rule, true, situation, std::move(script)});
    }
    void silent(Rule rule, const char* situation, Script script) {
        push_back({rule, false, situation, std::move(script)});
    }
};

void add_message_cases(RuleCases& cases);
void add_answer_cases(RuleCases& cases);
void add_network_cases(RuleCases& cases);
void add_mapping_cases(RuleCases& cases);
void add_ping_cases(RuleCases& cases);
void add_transit_cases(RuleCases& cases);
void add_tunnel_cases(RuleCases& cases);

inline RuleCases rule_cases() {
    RuleCases cases;
    add_message_cases(cases);
    add_answer_cases(cases);
    add_network_cases(cases);
    add_mapping_cases(cases);
    add_ping_cases(cases);
    add_transit_cases(cases);
    add_tunnel_cases(cases);
    return cases;
}

inline const Tunnel tree{.name = "video", .p2mp = true};
inline const Tunnel second_tunnel{.id = 8, .name = "to-pe2-b"};
inline constexpr unsigned real_label = 30'500;
inline constexpr unsigned implicit_null = 3;

/// The Path and Resv of `tree`'s one leaf, on the last link.
inline Script branch(const Bits& bits, unsigned value = real_label, const Tunnel& tunnel = tree) {
    return {path(tunnel).on(last_link).requesting(bits).to_leaves({egress}),
            resv(tunnel).on(last_link).from_egress(bits, value).to_leaves({egress})};
}

/// A Path that asks for non-PHP.
inline Packet asking(unsigned link = 0) {
    return path().on(link).requesting(non_php);
}

} // namespace rsvp_attr::test
