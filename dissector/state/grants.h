// Which LSP each label on each hop belongs to, from which frame until which.
#pragma once

#include "dissector/state/frame_log.h"
#include "dissector/state/hash.h"
#include "dissector/state/ids.h"
#include "dissector/state/limits.h"
#include "dissector/state/time.h"
#include "dissector/wire/data_link.h"
#include "dissector/wire/mpls/stack.h"
#include "dissector/wire/rsvp/message.h"

#include <algorithm>
#include <deque>
#include <memory>
#include <unordered_set>
#include <vector>

namespace rsvp_attr {

enum class GrantIndex : std::uint32_t {};
inline constexpr GrantIndex no_grant{0xFFFFFFFF};

struct LabelOnHop {
    DataLinkHop hop; ///< The way that the traffic goes.
    MplsLabel label{};

    bool operator==(const LabelOnHop&) const = default;
};

/// One LSP's use of a label. All the leaves behind a link share it.
struct Grant {
    static constexpr Frame never{0xFFFFFFFF};

    const LabelOnHop* key = nullptr;
    const Session* session = nullptr; ///< Its LSP's.
    Time since{};
    Time refreshed{};
    LspIndex lsp = no_lsp;
    LeafIndex only_leaf = no_leaf; ///< Unless several have held it.
    Frame resv_in = no_frame;
    Frame ended_in = never;
    std::uint32_t frames = 0;
    std::uint32_t holders = 0;
    GrantIndex previous_of_lsp = no_grant;
    Address upstream{};              ///< The router that should push the label.
    std::shared_ptr<FrameLog> log{}; ///< Null until its first frame.

    [[nodiscard]] bool stands() const { return ended_in == never; }
};

class Grants {
public:
    /// So many LSPs of one tunnel may share a label, as they do in make-before-break.
    static constexpr std::size_t most_sharers = 4;

    Grants(Limits& limits, std::uint32_t limit) : limits_(limits), limit_(limit) {}

    /// The standing grant of `key` to `fresh.lsp`, which is made from `fresh` if there is none. Any to an LSP
    /// of another session then ends. `no_grant` at the limit, or if the label names no one tunnel.
    GrantIndex hold(const LabelOnHop& key, const Grant& fresh);
    void release(GrantIndex index, Frame frame);
    /// An LSP of `session` that had lost the label has been granted it again. If another session holds it,
    /// several tunnels use it at once, as with TE link labels (RFC 8577), and from now on it is nobody's.
    /// Returns whether it is nobody's.
    bool contest(const LabelOnHop& key, const Session& session, Frame frame);
    void count_frame(const LabelOnHop& key, Frame frame, Time time);
    /// Whether any labelled frame has been counted on the hop, whatever its label.
    [[nodiscard]] bool has_shown_labels(const DataLinkHop& hop) const {
        return labelled_hops_.contains(hop.origin());
    }

    /// Calls `visit` with the index of each grant that a frame with this label and hop counts for: those on
    /// that very hop, or else those on hops that match it, provided that they are all of one session.
    template <typename Visit>
    void each_at(const LabelOnHop& key, Frame frame, Visit&& visit) const {
        if (const auto exact = by_label_.find(key);
            exact == by_label_.end() || !each_standing(exact->second, frame, visit)) {
            each_alike(key, frame, visit);
        }
    }

    [[nodiscard]] bool empty() const { return grants_.empty(); }
    const Grant& operator[](GrantIndex index) const { return grants_[number(index)]; }
    Grant& operator[](GrantIndex index) { return grants_[number(index)]; }

private:
    struct Uses;
    using Entry = std::pair<const LabelOnHop, Uses>;
    struct Uses {
        std::vector<GrantIndex> grants; ///< In order of frame; only the last `most_sharers` may stand.
        Entry* next_alike = nullptr;    ///< The same label on another hop with the same origin.
        Frame shared_from = Grant::never;
    };

    /// Returns whether any stood at `frame`.
    template <typename Visit>
    bool each_standing(const Uses& uses, Frame frame, Visit&& visit) const {
        const std::vector<GrantIndex>& all = uses.grants;
        const auto end = std::ranges::upper_bound(all, frame, {},
                                                  [this](GrantIndex each) { return (*this)[each].resv_in; });
        bool any = false;
        for (auto each = end - std::min<std::ptrdiff_t>(end - all.begin(), most_sharers); each != end;
             ++each) {
            if (frame < (*this)[*each].ended_in) {
                visit(*each);
                any = true;
            }
        }
        return any;
    }
    template <typename Visit>
    void each_alike(const LabelOnHop& key, Frame frame, Visit&& visit) const {
        const auto alike = by_origin_.find({key.hop.origin(), key.label});
        if (alike == by_origin_.end() || !of_one_session(*alike->second, key.hop, frame)) {
            return;
        }
        for (const Entry* entry = alike->second; entry != nullptr; entry = entry->second.next_alike) {
            if (entry->first.hop.matches(key.hop)) {
                each_standing(entry->second, frame, visit);
            }
        }
    }
    [[nodiscard]] bool of_one_session(const Entry& first, const DataLinkHop& hop, Frame frame) const;
    void list_by_origin(Entry& entry);

    Limits& limits_;
    std::uint32_t limit_;
    std::deque<Grant> grants_;
    std::unordered_set<DataLinkHop, KeyedHash> labelled_hops_; ///< By origin.
    DataLinkHop last_labelled_hop_;
    const Entry* last_counted_ = nullptr; ///< Frames come in trains under one label.
    HashMap<LabelOnHop, Uses> by_label_;
    HashMap<LabelOnHop, Entry*> by_origin_;
};

} // namespace rsvp_attr
