// Which rules apply to what. They read, and report; none changes the state.
#pragma once

#include "dissector/rules/findings.h"
#include "dissector/state/outages.h"
#include "dissector/state/paths.h"
#include "dissector/state/pings.h"
#include "dissector/state/verdicts.h"

namespace rsvp_attr {

/// The rules that one message is enough for.
void check_message(const Arrival& arrival, Findings& findings);

/// The rules that hold a Resv against its Path.
Ruling check_answer(const Answer& answer, Findings& findings);

/// The rules that hold a Path against the leaf's other links, and the proofs that it completes.
std::vector<Contradiction> check_path(const PathOnLink& seen, Findings& findings);
void check_path_tear(const Network& network, const Arrival& tear, Subject about, Findings& findings);
/// The rules about a PathErr or Notify. `lsp` is null when its Paths are not followed.
void check_error(const Arrival& arrival, Subject about, const Lsp* lsp, Findings& findings);

/// The rules that hold a PathErr against the Path that it refuses.
void check_path_error(const Network& network, const Arrival& path_err, Subject about, Findings& findings);

/// The rules that hold any message for a P2MP leaf against what BGP has told it. Returns whether the mapping
/// is overdue.
bool check_mapping(const Network& network, const Arrival& arrival, Subject about,
                   const MappingStatus& mapping, Findings& findings);
void check_update(const Datagram& segment, std::span<const MappingNews> news, Findings& findings);

/// The rules about a tunnel that has just changed.
void check_tunnel(const Network& network, const TunnelChange& change, const PacketInfo& now,
                  Findings& findings);
/// The rules that any message for a leaf brings on. Returns where its packets are lost, if they are.
std::optional<Loss> check_leaf(const Network& network, Subject about, const LeafStatus& status,
                               const PacketInfo& now, Findings& findings);

void check_ping(const Network& network, const Datagram& datagram, const LspPing& ping, const PingSeen& seen,
                Findings& findings);

} // namespace rsvp_attr
