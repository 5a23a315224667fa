#include "dissector/analyzer.h"

#include "dissector/rules/rulebook.h"

#include <utility>

namespace rsvp_attr {

const Outcome& Analyzer::analyze(const Datagram& datagram) {
    if (std::exchange(frame_, datagram.frame) != datagram.frame) {
        findings_.begin_frame();
    }
    outcome_.clear();
    network_.bgp().advance(datagram.time);
    if (!datagram.pseudowire) {
        take(datagram);
    } else if (const auto network = pseudowires_.network_of(*datagram.pseudowire)) {
        Datagram customers = datagram;
        customers.network = *network;
        take(customers);
    }
    findings_.report_limits();
    return outcome_;
}

void Analyzer::take(const Datagram& datagram) {
    switch (datagram.protocol) {
    case Protocol::rsvp:
        signalling_.analyze(datagram);
        break;
    case Protocol::icmp:
        links_.take_icmp(datagram);
        break;
    case Protocol::bgp:
        take_segment(datagram);
        break;
    case Protocol::lsp_ping:
    case Protocol::lsp_ping_without_ip:
        take_ping(datagram);
        break;
    }
}

void Analyzer::take_segment(const Datagram& datagram) {
    const Settings& settings = network_.settings();
    if (const auto segment = Segment::read(datagram.payload);
        segment && settings.across_packets && settings.follow_bgp) {
        network_.bgp().add(datagram, *segment, outcome_.mappings);
        check_update(datagram, outcome_.mappings, findings_);
    }
}

void Analyzer::take_ping(const Datagram& datagram) {
    const std::optional<LspPing> ping = LspPing::read(datagram.payload.captured);
    if (!ping || !network_.settings().across_packets || !network_.settings().follow_traffic) {
        return;
    }
    if (const std::optional<PingSeen> seen = pings_.follow(datagram, *ping)) {
        check_ping(network_, datagram, *ping, *seen, findings_);
        LeafSnapshot& snapshot = outcome_.snapshots.emplace_back(LeafSnapshot{
            .subject = seen->subject, .repeated_from = ping->is_reply ? seen->request_in : no_frame});
        if (snapshot.subject.leaf != no_leaf) {
            snapshot.status = network_.status(network_.leaf(snapshot.subject.leaf), datagram.time);
        }
    }
}

} // namespace rsvp_attr
