// How a Path changes the state of a leaf on a link.
#pragma once

#include "dissector/state/arrival.h"
#include "dissector/state/message_id_tracker.h"
#include "dissector/state/network.h"

namespace rsvp_attr {

/// A link that a Path has just updated.
struct PathOnLink {
    const Arrival& path;
    Subject subject;
    const Leaf& leaf;
    const Link& link;
    bool first_path; ///< The link did not stand before it.
    bool first_ever; ///< No Path had been seen on the link.
};

/// Follows one whole Path, leaf by leaf.
class PathFollower {
public:
    PathFollower(Network& network, const Arrival& path);

    /// False if a newer Path has taken this one's place for that leaf.
    [[nodiscard]] bool admits(LeafIndex leaf) const;
    /// Nothing if the request cannot be read, or the leaf has too many links.
    std::optional<PathOnLink> follow(std::uint32_t named_leaf);

private:
    void note_request(Lsp& lsp) const;
    Link* find_link(Leaf& leaf) const;
    void forget_path(LeafIndex index, Link& link);
    [[nodiscard]] PathParameters parameters_for(std::uint32_t named_leaf) const;
    /// Returns the link in its new place.
    Link& update(Leaf& leaf, Link& link, std::uint32_t named_leaf);
    void replace_content(Link& link, std::uint32_t named_leaf) const;

    Network& network_;
    const Arrival& path_;
    const Descriptor& sender_;
    LinkId id_;
    MessageIdTracker ids_;
    std::optional<Request> request_;
};

} // namespace rsvp_attr
