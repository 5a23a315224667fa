// What the plugin tells rsvp-attr-check about one capture. Both ends of the format are here; it is private
// to one release, which is why the command insists on its own plugin.
#pragma once

#include "dissector/report/lsp_table.h"

#include <istream>
#include <ostream>

namespace rsvp_attr {

/// The `-z` argument that makes the plugin write a digest.
inline constexpr const char* digest_option = "rsvp_attr,private-digest";

struct Digest {
    struct Leaf {
        std::string address;
        std::string name;
        LeafStatus status;
    };
    struct Lsp {
        std::string name; ///< Printable; empty when none was seen.
        std::string sender;
        std::string extended_id;
        std::string p2mp_id; ///< Empty for a P2P LSP.
        std::uint32_t tunnel_id = 0;
        std::uint32_t lsp_id = 0;
        std::vector<Leaf> leaves;
    };
    /// The findings of one rule on one LSP and leaf.
    struct Finding {
        Rule rule{};
        std::uint32_t lsp = none;  ///< Into `lsps`.
        std::uint32_t leaf = none; ///< Into that LSP's `leaves`.
        std::uint32_t first_frame = 0;
        std::uint32_t count = 0;
        std::vector<std::uint32_t> evidence; ///< The earlier frames that the first one cites.
        std::string message;
    };

    std::string plugin_folder; ///< Where tshark loaded its plugins from; made printable.
    std::uint32_t frames = 0;
    bool has_packets = false; ///< Some frame had an address, so the file is surely a capture.
    std::uint64_t messages = 0;
    std::vector<Lsp> lsps;         ///< By index.
    std::vector<Finding> findings; ///< By first frame.
    bool started = false;          ///< The plugin was running.
    bool complete = false;
};

/// Gathers every frame's outcome, in memory that does not grow with refreshes.
class DigestWriter {
public:
    /// Writes the first line at once, so that a tshark that dies later is told from a plugin that never ran.
    DigestWriter(std::ostream& out, std::string_view plugin_folder);

    void add(std::uint32_t frame, const Outcome& outcome, const Network& network);
    void finish(std::uint32_t frames, bool has_packets, const Network& network) const;

private:
    struct Group {
        Finding first;
        Occurrences seen;
    };
    using GroupKey = std::array<std::uint32_t, 3>;

    std::ostream& out_;
    LspTable lsp_table_;
    std::deque<Group> groups_;
    HashMap<GroupKey, std::uint32_t> group_indexes_;
    std::uint64_t messages_ = 0;
};

/// Reads up to the first line that is out of place. Lines before the digest's first are skipped.
Digest read_digest(std::istream& in);

} // namespace rsvp_attr
