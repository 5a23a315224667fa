#include "dissector/state/link.h"

#include "dissector/state/hash.h"

namespace rsvp_attr {

LinkId LinkId::of(const Message& message, const Address& destination) {
    const bool downstream = message.type == msg_path || message.type == msg_path_tear;
    const Bytes tlvs = message.interface_id;
    return {downstream ? message.hop : destination, message.handle,
            tlvs.empty() ? 0 : static_cast<std::uint32_t>(keyed_hash(std::as_bytes(tlvs.span()))) | 1U};
}

bool Link::upstream_of(const Link& other) const {
    const PathContent& ours = path.content;
    const PathContent& theirs = other.path.content;
    // Each router adds itself to the front of the RRO, and takes itself off the front of the ERO.
    if (parameters().has_rro && other.parameters().has_rro) {
        return ours.routes->recorded.proper_suffix_of(theirs.routes->recorded);
    }
    return ours.first_leaf && theirs.first_leaf && theirs.routes->ahead.proper_suffix_of(ours.routes->ahead);
}

} // namespace rsvp_attr
