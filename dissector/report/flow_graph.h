// RSVP messages as arrows from hop to hop, for Wireshark's Flow Graph.
#pragma once

#include "dissector/rules/outcome.h"
#include "dissector/state/arrival.h"
#include "dissector/state/network.h"

#include <set>

namespace rsvp_attr {

/// All its text is printable.
struct Arrow {
    std::string from; ///< The title of a column, as is the next.
    std::string to;
    std::string label;   ///< Short enough to stand on the arrow.
    std::string comment; ///< Its findings, its LSPs, and what it says of them.
    std::optional<Severity> worst;
};

/// A Path is addressed from the ingress to the egress on every link, so its IP header gives neither end.
class FlowGraph {
public:
    /// The far end of an earlier arrow has become known.
    struct Correction {
        std::size_t arrow; ///< Counted from 0 over the whole graph.
        std::string to;
    };
    struct Addition {
        std::vector<Arrow> arrows;
        std::vector<Correction> corrections;
    };

    /// Past `most_columns`, further routers share two.
    explicit FlowGraph(std::size_t most_columns) : most_columns_(most_columns) {}

    /// Datagrams must come in frame order. Hellos and Acks give no arrow, unless they bear a finding.
    Addition add(const Datagram& datagram, const Outcome& outcome, const Network& network);

private:
    /// One leaf's link, by the address of its upstream end.
    struct NearEnd {
        Subject subject;
        Address address;
        std::array<std::uint8_t, 3> unused{}; ///< Fills the padding, so that the bytes can be hashed.

        bool operator==(const NearEnd&) const = default;
    };
    struct FarEnd {
        Address address;
        bool from_ero = false;
        std::vector<std::size_t> waiting{}; ///< The arrows that were drawn while it was not known.
    };
    struct Sketch;

    void follow(Sketch& sketch, const Datagram& datagram, const Message& message);
    void name_ends(Sketch& sketch, const Network& network, Addition& addition);
    std::string column(std::string title, const char* when_full);

    std::size_t most_columns_;
    std::size_t arrows_ = 0;
    std::set<std::string> columns_;
    HashMap<NearEnd, FarEnd> links_;
};

} // namespace rsvp_attr
