// Where the rules report.
#pragma once

#include "dissector/rules/finding.h"
#include "dissector/rules/review.h"

namespace rsvp_attr {

/// Gathers the findings of a frame, up to its limit, and remembers which are still open.
class Findings {
public:
    Findings(Network& network, std::vector<Finding>& list, std::vector<Clearing>& cleared)
        : network_(network), list_(list), cleared_(cleared) {}

    void begin_frame();
    void add(Finding finding);
    /// For a packet that is no RSVP message.
    template <Rule Which>
    void report(Subject about, const Definition<Which>& facts, const Address& router) {
        Finding finding = Finding::of(facts);
        finding.subject = about;
        finding.router = router;
        add(finding);
    }
    /// The finding's router is the first of the `suspects`.
    template <Rule Which>
    void report(Subject about, const Definition<Which>& facts, const RouterList& suspects,
                const Address& other_router = {}) {
        Finding finding = Finding::of(facts);
        finding.subject = about;
        finding.router = suspects.empty() ? Address{} : suspects.front();
        finding.other_router = other_router;
        finding.suspects = keep(suspects);
        add(finding);
    }
    SuspectsIndex keep(const RouterList& suspects) {
        return !suspects.empty() ? network_.keep_suspects(suspects) : no_suspects;
    }
    [[nodiscard]] const Network& network() const { return network_; }

    /// Clears each open finding on the leaf that is now over, unless it has fired since the last call.
    void review(Subject about, const PacketInfo& now);
    /// Whether a later message may clear one of the leaf's findings.
    [[nodiscard]] bool any_doubt(LeafIndex leaf) const {
        constexpr RuleSet outages = set_of_rules(Rule::setup_failed, Rule::tunnel_lost);
        return number(leaf) < open_.size() && (open_[number(leaf)].open & ~outages) != 0;
    }

    /// Reports `state_limit` for each limit that has been reached for the first time.
    void report_limits() {
        if (network_.limits().has_news()) {
            report_new_limits();
        }
    }
    /// It rises with each finding, even one that is dropped.
    [[nodiscard]] std::uint64_t offered() const { return offered_; }
    void report_limit(Limit limit, std::uint32_t value) {
        network_.limits().reach(limit, value);
        report_limits();
    }

private:
    /// Of the rules that can clear, on one leaf.
    struct OpenFindings {
        RuleSet open = 0;
        RuleSet fired = 0; ///< Since the last review.
        RuleSet repeated = 0;
        Time opened{}; ///< The latest.
    };

    void report_new_limits();

    Network& network_;
    std::vector<Finding>& list_;
    std::vector<Clearing>& cleared_;
    std::deque<OpenFindings> open_; ///< By leaf, as far as any has had one.
    std::uint64_t offered_ = 0;
    std::uint32_t count_in_frame_ = 0;
    std::bitset<rule_count> rules_in_frame_;
};

/// Reports on one subject of one message.
class Reporter {
public:
    Reporter(Findings& findings, const Arrival& arrival, Subject about)
        : findings_(findings), arrival_(arrival), about_(about) {}

    /// With no `router`, the finding names the message's sender.
    template <Rule Which>
    void operator()(Bytes where, const Definition<Which>& facts, const Address& router = {},
                    const Address& other_router = {}, const RouterList& suspects = {}) const {
        Finding finding = Finding::of(facts);
        finding.suspects = findings_.keep(suspects);
        finding.other_router = other_router;
        add(where, finding, router);
    }

    [[nodiscard]] const Network& network() const { return findings_.network(); }

private:
    void add(Bytes where, Finding finding, const Address& router) const;
    Findings& findings_;
    const Arrival& arrival_;
    Subject about_;
};

/// Reports on the contents of one object or route. A rule fires once, at its first offence, so that a message
/// full of offences gives few findings.
class ContentReporter {
public:
    explicit ContentReporter(const Reporter& report) : report_(report) {}

    /// Later findings name `router` rather than the sender.
    void blame(const Address& router) { router_ = router; }

    template <Rule Which>
    void operator()(Bytes where, const Definition<Which>& facts) {
        if (!fired_[number(Which)]) {
            fired_[number(Which)] = true;
            report_(where, facts, router_);
        }
    }

private:
    Reporter report_;
    Address router_;
    std::bitset<rule_count> fired_;
};

} // namespace rsvp_attr
