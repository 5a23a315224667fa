// When each LSP was seen on each link, and through which of the capture's interfaces. From this,
// rsvp-attr-check tells whether the files that it merged agree on the time.
#pragma once

#include "dissector/report/records.h"
#include "dissector/rules/outcome.h"
#include "dissector/state/network.h"

#include <functional>
#include <map>

namespace rsvp_attr {

/// Its memory does not grow with refreshes.
class Sightings {
public:
    /// For every frame, whatever it holds.
    void add_frame(std::uint32_t interface_id, Moment when);
    void add(const Outcome& outcome, std::uint32_t interface_id, Moment when);
    /// Gives the spans, and then each LSP that was seen on several links through several interfaces.
    void write(const Network& network, const std::function<void(const Record&)>& take) const;

private:
    struct Key {
        Subject subject;
        LinkIndex link;
        std::uint32_t interface_id;

        auto operator<=>(const Key&) const = default; // NOLINT(modernize-use-nullptr): Clang 14 is mistaken
    };
    using Entries = std::map<Key, SightingRecord>;

    static SightingsRecord record_of(Entries::const_iterator first, Entries::const_iterator last,
                                     const Network& network);

    std::map<std::uint32_t, SpanRecord> spans_;
    Entries entries_;
};

} // namespace rsvp_attr
