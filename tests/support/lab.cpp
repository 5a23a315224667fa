#include "tests/support/lab.h"

#include "dissector/report/finding_text.h"

namespace rsvp_attr::test {

RuleIds ids_of(const std::vector<Rule>& rules) {
    RuleIds ids;
    for (const Rule rule : rules) {
        ids.insert(info(rule).id);
    }
    return ids;
}

RuleIds ids_of(const Outcome& outcome) {
    RuleIds ids;
    for (const Finding& finding : outcome.findings) {
        ids.insert(info(finding.rule).id);
    }
    return ids;
}

RuleIds tunnel_rules_if(bool keep, RuleIds ids) {
    std::erase_if(ids, [keep](const std::string& id) {
        return !keep && info(rule_named(id).value()).scope == Scope::tunnel;
    });
    return ids;
}

Address address(const std::string& text) {
    const Octets octets = ip(text);
    return Address(Bytes(octets));
}

Datagram Wire::carry(const Packet& packet) {
    const Octets message = packet.message();
    captured_ = message.slice(0, packet.kept()); // An exact allocation, so that ASan sees any overread.
    now_ += std::chrono::round<std::chrono::microseconds>(std::chrono::duration<double>(packet.delay()));
    stack_ = packet.label_stack();
    const auto hop_of = [](const Packet& frame) {
        const Octets ends = frame.ethernet_addresses();
        DataLinkHop hop;
        std::copy_n(ends.begin(), hop.to.size(), hop.to.begin());
        std::copy_n(ends.begin() + 6, hop.from.size(), hop.from.begin());
        return hop;
    };
    Datagram datagram{{address(packet.source()), address(packet.destination()), Frame{++frame_}, now_},
                      {Bytes(captured_), message.size()},
                      packet.protocol() == 6 ? Protocol::bgp : Protocol::rsvp,
                      hop_of(packet),
                      {Bytes(stack_)},
                      255};
    datagram.protocol =
        packet.protocol() == 1 || packet.protocol() == 58 ? Protocol::icmp : datagram.protocol;
    if (const Bytes udp(captured_);
        packet.protocol() == 17 && (udp.u16(0) == lsp_ping_port || udp.u16(2) == lsp_ping_port)) {
        datagram.protocol = Protocol::lsp_ping;
        datagram.payload = {Bytes(udp.from(8).span()), message.size() - 8};
        datagram.source_port = udp.u16(0);
        datagram.destination_port = udp.u16(2);
    }
    if (const std::optional<Packet> carrier = packet.carrier()) {
        stack_ = carrier->label_stack();
        datagram.pseudowire = {hop_of(*carrier), {Bytes(stack_)}, hop_of(packet)};
        datagram.hop.reset();
        datagram.labels = {};
    }
    return datagram;
}

const Outcome& Lab::send(const Packet& packet) {
    const Datagram datagram = wire_.carry(packet);
    if (const auto label = datagram.labels.top()) {
        analyzer_.count_labelled({datagram.hop.value(), *label}, datagram.frame, datagram.time);
    }
    const bool hooked = packet.protocol() != 17 || datagram.protocol != Protocol::rsvp;
    last_ = hooked ? &analyzer_.analyze(datagram) : &nothing_;
    return *last_;
}

const Outcome& Lab::play(const Script& script) {
    for (const Packet& packet : script) {
        send(packet);
    }
    return *last_;
}

std::vector<std::string> Lab::sentences() const {
    std::vector<std::string> all;
    for (const Finding& finding : last_->findings) {
        all.push_back(finding_text(finding, network(), frame()));
    }
    return all;
}

} // namespace rsvp_attr::test
