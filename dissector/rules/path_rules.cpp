// How a Path and a PathTear change the state of a leaf on a link.
#include "dissector/rules/visit.h"
#include "dissector/state/verdicts.h"

namespace rsvp_attr {
namespace {

constexpr std::uint32_t default_refresh_ms = 30'000; // RFC 2205 section 3.7

class PathFollower {
public:
    PathFollower(Visit& visit, Request request)
        : visit_(visit), message_(visit.message), sender_(message_.descriptors.front()), request_(request),
          pairing_(visit.add_paired_frame(0)) {
        const NamedLeaf* first = sender_.leaf_count != 0 ? &message_.leaves[sender_.first_leaf] : nullptr;
        visit.routes.recorded.assign(readable_hops(sender_.rro));
        visit.routes.ahead.assign(readable_hops(first != nullptr ? first->explicit_route : none));
    }

    void follow(Mention& mention) {
        Leaf& leaf = visit_.network.leaf(mention.subject.leaf);
        const FlagWord asked_before = standing_request(leaf);
        Link* link = find_or_add_link(leaf);
        if (link == nullptr) {
            return;
        }
        const bool first_path = link->ended;
        update(*link, mention.named_leaf);
        visit_.network.raise(mention.subject.leaf, *link, sender_.sub_group);
        mention.pairing = pairing_;
        record_request(leaf, asked_before, visit_.datagram.time);
        leaf.status.torn_down = false;
        if (leaf.links.size() > 1) {
            compare_links(visit_, mention.subject, *link, first_path);
        }
    }

private:
    [[nodiscard]] std::span<const Hop> readable_hops(std::uint32_t index) const {
        const Route* route = message_.route(index);
        return route != nullptr && route->sound() ? message_.hops_of(*route) : std::span<const Hop>{};
    }

    /// Of any age: with refresh reduction, a Path that is repeated after hours is no new request.
    static FlagWord standing_request(const Leaf& leaf) {
        FlagWord flags = 0;
        for (const Link& link : leaf.links) {
            flags |= link.ended ? 0 : link.request.asked();
        }
        return flags;
    }

    Link* find_or_add_link(Leaf& leaf) {
        if (Link* link = leaf.link(message_.hop)) {
            return link;
        }
        if (const std::uint32_t limit = visit_.network.settings().max_links_per_leaf;
            leaf.links.size() >= limit) {
            leaf.links_dropped = true;
            visit_.network.limits().reach(Limit::links, limit);
            visit_.findings.report_limits();
            return nullptr;
        }
        Link& link = leaf.links.emplace_back();
        link.hop = message_.hop;
        link.request = request_; // A first Path is no change.
        return &link;
    }

    void update(Link& link, std::uint32_t named_leaf) {
        const Time old_lifetime = link.lifetime();
        const bool changed = link.request.asked() != request_.asked();
        link.seen = visit_.datagram.time;
        link.refresh_ms = message_.refresh_ms != 0 ? message_.refresh_ms : default_refresh_ms;
        link.frame = visit_.datagram.frame;
        link.slot = visit_.slot_of(pairing_);
        link.request = request_;
        if (changed) {
            link.settled = link.seen + std::max(link.lifetime(), old_lifetime);
        }
        if (changed || link.ended) {
            link.request_frame = link.frame;
        }
        const Route* ero = message_.route(message_.leaves[named_leaf].explicit_route);
        link.egress_control = ero != nullptr && ero->ends_in_label;
        link.label_kind = message_.label_kind;
        link.had_rro = sender_.rro != none;
        link.first_leaf = named_leaf == sender_.first_leaf;
        if (!link.routes || *link.routes != visit_.routes) {
            if (!shared_routes_) {
                shared_routes_ = std::make_shared<const PathRoutes>(visit_.routes);
            }
            link.routes = shared_routes_;
        }
    }

    Visit& visit_;
    const Message& message_;
    const Descriptor& sender_;
    Request request_;
    std::uint16_t pairing_;
    std::shared_ptr<const PathRoutes> shared_routes_;
};

/// After a Path whose request cannot be read, it is as if none had been seen on that link.
void forget_link(Visit& visit, std::uint32_t leaf_index) {
    Leaf& leaf = visit.network.leaf(leaf_index);
    if (Link* link = leaf.link(visit.message.hop)) {
        visit.network.end(leaf_index, *link);
        leaf.links.erase(leaf.links.begin() + (link - leaf.links.data()));
    }
    if (!leaf.stands()) {
        leaf.status.non_php = leaf.status.oob = Verdict::unknown;
    }
    leaf.status.torn_down = false;
}

void note_request(Visit& visit, Lsp& lsp, const std::optional<Request>& request) {
    const bool asks_oob = request && (request->flags & flag_oob) != 0;
    if (lsp.standing_links == 0) {
        lsp.oob_frame = 0;
    }
    if (asks_oob && lsp.oob_frame == 0) {
        lsp.oob_frame = visit.datagram.frame;
        lsp.oob_asked = visit.datagram.time;
    }
    lsp.path_seen = true;
    lsp.may_have_asked_oob = lsp.may_have_asked_oob || asks_oob || !request;
}

void tear(Visit& visit, Subject about) {
    Leaf& leaf = visit.network.leaf(about.leaf);
    if (Link* link = leaf.link(visit.message.hop)) {
        visit.network.end(about.leaf, *link);
    }
    leaf.status.torn_down = !leaf.stands();
    FlagWord flags = 0;
    for (const FlagWord flag : judged_flags) {
        flags |= unmet(leaf.status.on(flag)) ? flag : 0;
    }
    if (flags != 0) {
        visit.report(about, visit.message.descriptors.front().sender_object,
                     {.rule = Rule::tear_after_unmet_request, .value = flags, .cited = leaf.answer_frame});
    }
}

} // namespace

void follow_path(Visit& visit) {
    const std::uint32_t lsp = visit.subject(0).lsp;
    if (lsp == none || !visit.message.hop.known()) {
        return;
    }
    const std::optional<Request> request = visit.message.request();
    note_request(visit, visit.network.lsp(lsp), request);
    std::optional<PathFollower> follower;
    if (request) {
        follower.emplace(visit, *request);
    }
    for (Mention& mention : visit.mentions()) {
        if (mention.subject.leaf == none) {
            continue;
        }
        if (follower) {
            follower->follow(mention);
        } else {
            forget_link(visit, mention.subject.leaf);
        }
    }
}

void follow_path_tear(Visit& visit) {
    const std::uint32_t lsp = visit.subject(0).lsp;
    if (lsp == none) {
        return;
    }
    // A P2MP PathTear that names no leaf ends its whole sub-group (RFC 4875 section 7.2).
    if (const Descriptor& sender = visit.message.descriptors.front(); sender.leaf_count == 0) {
        Mention mention = visit.mentions().front();
        for (const std::uint32_t leaf : visit.network.members(lsp, visit.message.hop, sender.sub_group)) {
            mention.subject.leaf = leaf;
            visit.outcome.mentions.push_back(mention);
        }
    }
    for (const Mention& mention : visit.mentions()) {
        if (mention.subject.leaf != none) {
            tear(visit, mention.subject);
        }
    }
}

} // namespace rsvp_attr
