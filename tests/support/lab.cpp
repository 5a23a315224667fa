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

Address address(const std::string& text) {
    const Octets octets = ip(text);
    return Address(Bytes(octets));
}

Datagram Wire::carry(const Packet& packet) {
    const Octets message = packet.message();
    captured_ = message.slice(0, packet.kept()); // An exact allocation, so that ASan sees any overread.
    now_ += std::chrono::round<std::chrono::microseconds>(std::chrono::duration<double>(packet.delay()));
    return {{address(packet.source()), address(packet.destination()), Frame{++frame_}, now_},
            {Bytes(captured_), message.size()},
            packet.protocol() == 6 ? Protocol::bgp : Protocol::rsvp};
}

const Outcome& Lab::send(const Packet& packet) {
    last_ = &analyzer_.analyze(wire_.carry(packet));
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
