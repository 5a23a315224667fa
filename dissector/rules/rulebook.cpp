#include "dissector/rules/rulebook.h"

#include "dissector/rules/checks/all.h"

namespace rsvp_attr {

namespace {

/// An error stands on the frame that completes its proof.
void report_proved(const PathOnLink& seen, const Contradiction& found, const Proof& proof,
                   const Reporter& report) {
    const Bytes bytes = seen.path.message.request_bytes();
    switch (found.about) {
    case Contradiction::About::request:
        return report(bytes, FlagModified{seen.link.asked(), found.flags, proof}, found.router,
                      seen.link.id.hop,
                      report.network().route_map(seen.leaf).between(seen.link, seen.leaf.links.at(found.by)));
    case Contradiction::About::non_php_echo:
    case Contradiction::About::oob_echo:
        return report(bytes, EchoOmitted{found.flags, found.knowledge_in, proof}, found.router);
    case Contradiction::About::label:
        return report(bytes, NullLabel{found.label, proof}, found.router);
    default:
        return report_modified(report.network(), seen.leaf, found, proof, bytes, report);
    }
}

/// Holds a Resv against the one downstream, and reports what it has proved of those upstream.
void check_forwarded(const Answer& answer, const Reporter& report, Ruling& ruling) {
    const Network& network = report.network();
    const Bytes bytes = answer.route != nullptr ? answer.route->object : answer.descriptor.sender_object;
    for (const Dispute& dispute : answer.link->resv.proof.open_disputes()) {
        if (dispute.just_proved) {
            report_modified(network, answer.leaf, dispute.contradiction, dispute.proof, bytes, report);
        }
    }
    ruling.contradictions = resv_modified(network, answer.leaf, *answer.link, answer.resv.time);
    for (Contradiction& found : ruling.contradictions) {
        found.first_on_link = answer.first_on_link && answer.link->resv.proof.original;
        check_modified(network, answer.leaf, found, answer.resv, bytes, report);
    }
}

} // namespace

void check_message(const Arrival& arrival, Findings& findings) {
    const Message& message = arrival.message;
    check_checksum(arrival, findings);
    check_framing(arrival, findings);
    for (const AttributeObject& object : message.attributes) {
        if (!object.cut) {
            check_object(arrival, object, findings);
        }
    }
    for (const Route& route : message.routes) {
        if (!route.cut) {
            check_route(arrival, route, findings);
        }
        if (!route.cut && route.has_attributes && route.recorded()) {
            check_hop_order(arrival, route, findings);
        }
    }
    if ((message.type == msg_path || message.type == msg_resv) && message.whole()) {
        check_object_order(arrival, findings);
    }
    if (message.type == msg_path && message.whole()) {
        check_request(arrival, findings);
    }
}

Ruling check_answer(const Answer& answer, Findings& findings) {
    const Reporter report(findings, answer.resv, answer.subject);
    Ruling ruling;
    if (answer.link != nullptr && !answer.link->torn()) {
        check_forwarded(answer, report, ruling);
        check_required(answer, report);
    }
    if (answer.egress) {
        check_transit_echo(answer, report);
    }
    if (answer.overruled_by != nullptr) {
        return ruling;
    }
    if (!answer.egress) {
        check_silence(answer, report);
        return ruling;
    }
    check_null_label(answer, report, ruling);
    for (const FlagWord flag : judged_flags) {
        check_missing_echo(answer, flag, report, ruling);
    }
    check_unrequested_echo(answer, report);
    return ruling;
}

std::vector<Contradiction> check_path(const PathOnLink& seen, Findings& findings) {
    const Reporter report(findings, seen.path, seen.subject);
    for (const ProofState* stood : {&seen.link.path.proof, &seen.link.path.attributes_proof}) {
        for (const Dispute& dispute : stood->open_disputes()) {
            if (dispute.just_proved) {
                report_proved(seen, dispute.contradiction, dispute.proof, report);
            }
        }
    }
    std::vector<Contradiction> found;
    if (seen.leaf.links.size() == 1) {
        return found;
    }
    if (const std::optional<Contradiction> request = check_changed_request(seen, report)) {
        found.push_back(*request);
    }
    if (std::optional<Contradiction> other =
            attributes_modified(report.network(), seen.leaf, seen.link, seen.path.time)) {
        other->first_on_link = seen.first_ever;
        check_modified(report.network(), seen.leaf, *other, seen.path, seen.path.message.request_bytes(),
                       report);
        found.push_back(*other);
    }
    return found;
}

void check_path_tear(const Network& network, const Arrival& tear, Subject about, Findings& findings) {
    check_teardown(tear, network.leaf(about.leaf), {findings, tear, about});
}

void check_error(const Arrival& arrival, Subject about, const Lsp* lsp, Findings& findings) {
    const Reporter report(findings, arrival, about);
    check_oob_timeout(arrival, lsp, report);
    check_rejection(arrival.message, report);
}

void check_path_error(const Network& network, const Arrival& path_err, Subject about, Findings& findings) {
    check_unfounded(network, path_err, about.leaf != no_leaf ? &network.leaf(about.leaf) : nullptr,
                    {findings, path_err, about});
}

bool check_mapping(const Network& network, const Arrival& arrival, Subject about,
                   const MappingStatus& mapping, Findings& findings) {
    const Reporter report(findings, arrival, about);
    const Leaf& leaf = network.leaf(about.leaf);
    const std::uint8_t type = arrival.message.type;
    if (type == msg_path_err || type == msg_notify) {
        check_timeout_despite_mapping(arrival, leaf, mapping, report);
        check_l3pid(network, arrival, leaf, mapping, report);
    }
    if ((type != msg_path && type != msg_resv) || leaf.status.torn_down || leaf.protects != no_leaf) {
        return false;
    }
    check_mapping_in_use(arrival, leaf, network.lsp(about.lsp).key->sender, mapping, report);
    return check_mapping_missing(arrival, leaf, mapping, report);
}

void check_update(const Datagram& segment, std::span<const MappingNews> news, Findings& findings) {
    for (const MappingNews& each : news) {
        if (each.kind == MappingNews::Kind::malformed) {
            findings.report({}, MalformedPmsi{each.count}, segment.source);
        } else if (each.kind == MappingNews::Kind::treated_as_withdrawn) {
            findings.report({}, TreatedAsWithdrawn{each.count, each.tunnel.session().tunnel_id},
                            segment.source);
        }
    }
}

void check_tunnel(const Network& network, const TunnelChange& change, const PacketInfo& now,
                  Findings& findings) {
    check_outage(network, change, now.time, findings);
    check_backup(network, change, findings);
}

std::optional<Loss> check_leaf(const Network& network, Subject about, const LeafStatus& status,
                               const PacketInfo& now, Findings& findings) {
    if (status.state == State::pending) {
        check_one_sided(network, about, now, findings);
    }
    const Leaf& leaf = network.leaf(about.leaf);
    const bool carries =
        status.state == State::up && status.traffic >= Traffic::in_transit && leaf.links.size() > 1;
    return carries && !status.on_backup && !leaf.on_backup() ? check_traffic(network, about, now, findings)
                                                             : std::nullopt;
}

void check_ping(const Network& network, const Datagram& datagram, const LspPing& ping, const PingSeen& seen,
                Findings& findings) {
    if (ping.is_reply) {
        check_ping_reply(network, datagram, seen, findings);
    } else {
        check_ping_label(network, datagram, seen.subject, findings);
    }
}

} // namespace rsvp_attr
