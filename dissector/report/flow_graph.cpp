#include "dissector/report/flow_graph.h"

#include "dissector/report/flow_text.h"
#include "dissector/report/router_names.h"
#include "dissector/text/words.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

/// The router that a Path's ERO sends it to, unless that hop is loose or stands for a group of routers.
Address strict_next_hop(const Message& path, std::uint32_t named_leaf) {
    const Route* ero =
        named_leaf < path.leaves.size() ? path.route(path.leaves[named_leaf].explicit_route) : nullptr;
    if (ero == nullptr || !path.preamble_of(*ero).empty()) {
        return {};
    }
    for (const Hop& hop : path.hops_of(*ero)) {
        const std::uint8_t strict_type = hop.bytes.u8(0);
        const std::size_t size = hop.address_bytes.size();
        const bool one_router =
            strict_type == sub_unnumbered ||
            ((strict_type == sub_ipv4 || strict_type == sub_ipv6) && hop.bytes.u8(2 + size) == size * 8);
        // A sender may list its own interface first.
        if (!one_router || hop.address() != path.hop) {
            return one_router ? hop.address() : Address{};
        }
    }
    return {};
}

bool concerns_lsps(const Message& message) {
    return (message.type >= msg_path && message.type <= msg_resv_conf) ||
           message.type == msg_resv_tear_confirm || message.type == msg_srefresh ||
           message.type == msg_notify || message.type == msg_recovery_path;
}

std::string title_of(const ScopedAddress& router, const Network& network) {
    const std::string name = RouterNames(network, router.network).name(router.address);
    return (name.empty() ? router.address.text() : name) + network_suffix(router.network);
}

} // namespace

/// One message, on its way to being an arrow.
struct FlowGraph::Sketch {
    std::size_t offset = 0;
    std::span<const LeafSnapshot> snapshots;
    Address from;
    Address to;
    Arrow arrow;
    bool wanted = false;
    FarEnd* awaits = nullptr;          ///< Set if `to` is not known, and may yet be.
    std::vector<std::size_t> answered; ///< The earlier arrows that lead to `from`.
    std::vector<Rule> rules;
};

void FlowGraph::follow(Sketch& sketch, const Datagram& datagram, const Message& message) {
    sketch.from = message.hop.known() && message.type != msg_recovery_path ? message.hop : datagram.source;
    sketch.to = datagram.destination;
    if (message.type == msg_resv || message.type == msg_path_err) {
        for (const LeafSnapshot& snapshot : sketch.snapshots) {
            FarEnd& far = links_[{snapshot.subject, datagram.destination}];
            if (!far.from_ero && (message.type == msg_resv || !far.address.known())) {
                far.address = sketch.from;
            }
            sketch.answered.insert(sketch.answered.end(), far.waiting.begin(), far.waiting.end());
            far.waiting = {};
        }
    }
    if (message.type != msg_path && message.type != msg_path_tear) {
        return;
    }
    // A Bundle goes to the neighbour itself (RFC 2961 section 3.3).
    const Address neighbour = message.bytes.offset() != 0 ? datagram.destination : Address{};
    const Address by_ero = message.type == msg_path ? strict_next_hop(message, 0) : Address{};
    sketch.to = by_ero.known() ? by_ero : neighbour;
    // A P2MP Path takes all its leaves to one neighbour.
    for (const LeafSnapshot& snapshot : sketch.snapshots) {
        FarEnd& far = links_[{snapshot.subject, sketch.from}];
        if (by_ero.known() || (far.from_ero && message.type == msg_path && message.whole())) {
            far = {by_ero, by_ero.known()};
        }
        sketch.to = sketch.to.known() ? sketch.to : far.address;
        sketch.awaits = sketch.awaits != nullptr ? sketch.awaits : &far;
    }
}

std::string FlowGraph::column(std::string title, const char* when_full) {
    if (columns_.size() + 2 >= most_columns_ && !columns_.contains(title)) {
        return when_full;
    }
    return *columns_.insert(std::move(title)).first;
}

void FlowGraph::name_ends(Sketch& sketch, const Network& network, Addition& addition) {
    const LspIndex lsp = sketch.snapshots.empty() ? no_lsp : sketch.snapshots.front().subject.lsp;
    const NetworkIndex within = lsp != no_lsp ? network.lsp(lsp).key->network : provider_network;
    const std::string sender = title_of({within, sketch.from}, network);
    sketch.arrow.from = column(sender, "other senders");
    sketch.arrow.to = column(sketch.to.known() ? title_of({within, sketch.to}, network) : "after " + sender,
                             "other receivers");
    if (!sketch.to.known() && sketch.awaits != nullptr) {
        sketch.awaits->waiting.push_back(arrows_);
    }
    for (const std::size_t earlier : sketch.answered) {
        addition.corrections.push_back({earlier, column(sender, "other receivers")});
    }
}

FlowGraph::Addition FlowGraph::add(const Datagram& datagram, const Outcome& outcome, const Network& network) {
    if (datagram.protocol != Protocol::rsvp) {
        return {};
    }
    Addition addition;
    std::vector<Sketch> sketches;
    std::span<const LeafSnapshot> rest = outcome.snapshots;
    Message message;
    for (MessageReader reader(datagram.payload, network.settings().check_checksum); reader.next(message);) {
        const auto of_later_message = std::ranges::find_if(
            rest, [&](const LeafSnapshot& each) { return each.message != sketches.size(); });
        Sketch& sketch = sketches.emplace_back();
        sketch.offset = message.bytes.offset();
        sketch.snapshots = {rest.begin(), of_later_message};
        rest = rest.subspan(sketch.snapshots.size());
        // A Path says nothing of the leaves that it prunes by leaving them out.
        while (message.type == msg_path && !sketch.snapshots.empty() &&
               sketch.snapshots.back().type == msg_path_tear) {
            sketch.snapshots = sketch.snapshots.first(sketch.snapshots.size() - 1);
        }
        sketch.wanted = concerns_lsps(message);
        const FlowText text{message, sketch.snapshots, network, datagram.frame};
        sketch.arrow.label = text.label();
        sketch.arrow.comment = text.comment();
        follow(sketch, datagram, message);
    }
    for (const Finding& finding : sketches.empty() ? std::span<const Finding>() : outcome.findings) {
        const auto next = std::ranges::upper_bound(sketches, finding.offset, {}, &Sketch::offset);
        std::vector<Rule>& rules = (next != sketches.begin() ? next[-1] : *next).rules;
        if (std::ranges::find(rules, finding.rule) == rules.end()) {
            rules.push_back(finding.rule);
        }
    }
    for (Sketch& sketch : sketches) {
        if (!sketch.wanted && sketch.rules.empty()) {
            continue;
        }
        // The mildest goes in first, so that the worst ends up in front.
        std::ranges::stable_sort(sketch.rules, {}, [](Rule rule) { return info(rule).severity; });
        for (const Rule rule : sketch.rules) {
            sketch.arrow.comment.insert(0, std::string("[") + info(rule).id + "] ");
            sketch.arrow.worst = info(rule).severity;
        }
        name_ends(sketch, network, addition);
        addition.arrows.push_back(std::move(sketch.arrow));
        ++arrows_;
    }
    return addition;
}

} // namespace rsvp_attr
