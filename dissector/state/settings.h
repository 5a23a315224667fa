#pragma once

#include "dissector/wire/address.h"

#include <cstdint>

namespace rsvp_attr {

inline constexpr std::uint32_t max_findings_per_frame = 10'000;

struct Settings {
    /// Off, LSPs are still numbered, but only the rules for one message apply.
    bool across_packets = true;
    bool check_checksum = true;
    bool follow_bgp = true;
    bool follow_traffic = true;
    std::uint32_t max_lsps = 2'000'000;
    /// Over all P2MP LSPs. It also bounds the egresses that are remembered to know a flag.
    std::uint32_t max_leaves = 2'000'000;
    std::uint32_t max_links_per_leaf = 256;
    std::uint32_t max_message_ids = 2'000'000;
    std::uint32_t max_bgp_sessions = 100'000;
    /// Those that name a tunnel, counted on each session.
    std::uint32_t max_routes = 2'000'000;
    std::uint32_t max_bgp_bytes = 256'000'000;
    std::uint32_t max_grants = 4'000'000;
    std::uint32_t max_pings = 1'000'000;
    std::uint32_t max_egress_addresses = 4'000'000;
    std::uint16_t max_pseudowires = 65'000;
    /// Pairs of addresses that exchange RSVP. It also bounds the addresses that are tied to routers.
    std::uint32_t max_neighbours = 1'000'000;
    std::uint32_t max_outages = 2'000'000;
    std::uint32_t max_outages_per_tunnel = 1000;
    /// These two affect only speed.
    bool short_cut_refreshes = true;
    std::uint32_t cached_messages = 8192;
    /// It affects only text, through RouterNames. Null if no router has a name.
    std::string (*name_of_router)(const Address&) = nullptr;
};

} // namespace rsvp_attr
