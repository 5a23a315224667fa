// Feeds packets straight to the core, as the plugin would.
#pragma once

#include "dissector/analyzer.h"
#include "tests/support/packet.h"

namespace rsvp_attr::test {

using RuleIds = std::set<std::string>;

RuleIds ids_of(const std::vector<Rule>& rules);
RuleIds ids_of(const Outcome& outcome);
/// Without the rules about tunnels, unless `keep`.
RuleIds tunnel_rules_if(bool keep, RuleIds ids);
Address address(const std::string& text);

/// Turns packets into the datagrams of successive frames.
class Wire {
public:
    /// The datagram is valid until the next call.
    Datagram carry(const Packet& packet);
    [[nodiscard]] Frame frame() const { return Frame{frame_}; }

private:
    Octets captured_;
    Octets stack_;
    std::uint32_t frame_ = 0;
    Time now_{};
};

class Lab {
public:
    explicit Lab(const Settings& settings = {}) : analyzer_(settings) {}

    const Outcome& send(const Packet& packet);
    /// Returns the last packet's outcome.
    const Outcome& play(const Script& script);
    /// The sentence of each finding on the last packet.
    [[nodiscard]] std::vector<std::string> sentences() const;

    [[nodiscard]] const Network& network() const { return analyzer_.network(); }
    [[nodiscard]] LeafStatus status(std::uint32_t leaf = 0) const {
        return network().status(network().leaf(LeafIndex{leaf}), network().totals().latest);
    }
    [[nodiscard]] Frame frame() const { return wire_.frame(); }

private:
    Analyzer analyzer_;
    Wire wire_;
    const Outcome* last_ = nullptr;
    Outcome nothing_;
};

} // namespace rsvp_attr::test
