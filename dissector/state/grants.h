// Which LSP each label on each Ethernet hop belongs to, from which frame until which.
#pragma once

#include "dissector/state/hash.h"
#include "dissector/state/ids.h"
#include "dissector/state/limits.h"
#include "dissector/state/time.h"
#include "dissector/wire/address.h"
#include "dissector/wire/mpls/stack.h"

#include <algorithm>
#include <deque>
#include <functional>
#include <vector>

namespace rsvp_attr {

enum class GrantIndex : std::uint32_t {};
inline constexpr GrantIndex no_grant{0xFFFFFFFF};

struct LabelOnHop {
    EthernetHop hop; ///< The way that the traffic goes.
    MplsLabel label{};

    bool operator==(const LabelOnHop&) const = default;
};

/// One LSP's use of a label. All the leaves behind a link share it.
struct Grant {
    static constexpr Frame never{0xFFFFFFFF};

    const LabelOnHop* key = nullptr;
    Time since{};
    LspIndex lsp = no_lsp;
    LeafIndex only_leaf = no_leaf; ///< Unless several have held it.
    Frame resv_in = no_frame;
    Frame ended_in = never;
    std::uint32_t frames = 0;
    std::uint32_t holders = 0;
    GrantIndex previous_of_lsp = no_grant;
    Address upstream{}; ///< The router that should push the label.

    [[nodiscard]] bool stands() const { return ended_in == never; }
};

class Grants {
public:
    /// So many LSPs of one tunnel may share a label, as they do in make-before-break.
    static constexpr std::size_t most_sharers = 4;

    Grants(Limits& limits, std::uint32_t limit) : limits_(limits), limit_(limit) {}

    /// The standing grant of `key` to `fresh.lsp`, which is made from `fresh` if there is none. Any to an LSP
    /// that is not `of_same_tunnel` then ends. `no_grant` at the limit, or if the label names no one tunnel.
    GrantIndex hold(const LabelOnHop& key, const Grant& fresh,
                    const std::function<bool(LspIndex)>& of_same_tunnel);
    void release(GrantIndex index, Frame frame);
    /// Several tunnels use the label at once, as with TE link labels (RFC 8577).
    void give_up(const LabelOnHop& key, Frame frame);
    void count_frame(const LabelOnHop& key, Frame frame);

    /// Calls `visit` with the index of each grant that stood at `frame`.
    template <typename Visit>
    void each_at(const LabelOnHop& key, Frame frame, Visit&& visit) const {
        const auto found = by_label_.find(key);
        if (found == by_label_.end()) {
            return;
        }
        const std::vector<GrantIndex>& all = found->second.grants;
        const auto end = std::ranges::upper_bound(all, frame, {},
                                                  [this](GrantIndex each) { return (*this)[each].resv_in; });
        for (auto each = end - std::min<std::ptrdiff_t>(end - all.begin(), most_sharers); each != end;
             ++each) {
            if (frame < (*this)[*each].ended_in) {
                visit(*each);
            }
        }
    }

    [[nodiscard]] bool empty() const { return grants_.empty(); }
    [[nodiscard]] bool names_no_tunnel(const LabelOnHop& key) const { return by_label_.at(key).shared; }
    const Grant& operator[](GrantIndex index) const { return grants_[number(index)]; }
    Grant& operator[](GrantIndex index) { return grants_[number(index)]; }

private:
    struct Uses {
        std::vector<GrantIndex> grants; ///< In order of frame; only the last `most_sharers` may stand.
        bool shared = false;
    };

    Limits& limits_;
    std::uint32_t limit_;
    std::deque<Grant> grants_;
    HashMap<LabelOnHop, Uses> by_label_;
};

} // namespace rsvp_attr
