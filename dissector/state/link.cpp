#include "dissector/state/link.h"

#include "dissector/state/hash.h"

#include <algorithm>

namespace rsvp_attr {

LinkId LinkId::of(const Message& message, const Address& destination) {
    const bool downstream =
        message.type == msg_path || message.type == msg_path_tear || message.type == msg_resv_err;
    const Bytes tlvs = message.interface_id;
    return {downstream ? message.hop : destination, message.handle,
            tlvs.empty() ? 0 : static_cast<std::uint32_t>(keyed_hash(std::as_bytes(tlvs.span()))) | 1U};
}

bool Link::upstream_of(const Link& other) const {
    const PathContent& ours = path.content;
    const PathContent& theirs = other.path.content;
    if (ours.detour && !theirs.detour) {
        return false; // It leaves the protected LSP's route, whatever its RRO suggests.
    }
    // Each router adds itself to the front of the RRO, and takes itself off the front of the ERO.
    if (parameters().has_rro && other.parameters().has_rro) {
        return ours.routes->recorded.proper_suffix_of(theirs.routes->recorded);
    }
    return ours.first_leaf && theirs.first_leaf && theirs.routes->ahead.proper_suffix_of(ours.routes->ahead);
}

bool Link::precedes(const Link& other) const {
    if (&other == this || path.content.detour != other.path.content.detour) {
        return false;
    }
    if (parameters().has_rro && other.parameters().has_rro) {
        return upstream_of(other);
    }
    const auto lists = [](const std::vector<Address>& list, std::size_t from, const Address& address) {
        return list.size() > from &&
               std::find(list.begin() + static_cast<std::ptrdiff_t>(from), list.end(), address) != list.end();
    };
    if (upstream_of(other) || other.upstream_of(*this)) {
        return upstream_of(other);
    }
    if (id.hop == other.id.hop || (far_end().known() && far_end() == other.far_end())) {
        return false; // Parallel links.
    }
    if (other.parameters().has_rro) {
        const std::vector<Address>& behind = other.path.content.routes->routers_behind;
        if (lists(behind, 1, id.hop) || lists(behind, 0, far_end())) {
            return true;
        }
    }
    if (has_path() && lists(path.content.routes->hops_ahead, 1, other.far_end())) {
        return true;
    }
    // Each router adds itself to the front of a Resv's RRO too. Two branches that meet share the rest.
    const std::string_view ours = resv.content.route.bytes().from(4).chars();
    const std::string_view theirs = other.resv.content.route.bytes().from(4).chars();
    return !other.parameters().has_rro && !theirs.empty() && ours.size() > theirs.size() &&
           ours.ends_with(theirs);
}

} // namespace rsvp_attr
