#include "tests/fuzz/invariants.h"

#include "dissector/text/words.h"

#include <algorithm>
#include <stdexcept>

namespace rsvp_attr::test {
namespace {

/// Wireshark raises "Dissector bug" for a field of a length that its type cannot have.
bool length_suits(FieldType type, std::size_t length) {
    switch (type) {
    case FieldType::number:
        return length >= 1 && length <= 4;
    case FieldType::word:
    case FieldType::flag_in_word:
    case FieldType::ipv4:
        return length == 4;
    case FieldType::flag_in_byte:
        return length == 1;
    case FieldType::ipv6:
        return length == 16;
    default:
        return type == FieldType::group || type == FieldType::bytes;
    }
}

void check_outline(const Outline& outline, Bytes captured) {
    insist(outline.items().size() <=
               max_items_per_frame + max_findings_per_frame + (max_tunnels_drawn + 2) * rule_count,
           "bounded tree");
    std::size_t deepest_allowed = 0;
    for (const Item& item : outline.items()) {
        insist(item.depth <= deepest_allowed && item.depth < Outline::max_depth, "each item has a parent");
        deepest_allowed = item.depth + 1U;
        insist(item.bytes.offset() + item.bytes.size() <= captured.size(), "items lie in the captured bytes");
        insist(item.generated ||
                   length_suits(all_fields()[static_cast<std::size_t>(item.field)].type, item.bytes.size()),
               "each field has a length that its type allows");
        for (const Item::Text place : {item.value, item.message}) {
            insist(printable(outline.text(place)) == outline.text(place), "text is printable");
        }
    }
    insist(std::ranges::is_sorted(outline.readings(), {},
                                  [](const Reading& each) { return each.subobject.offset(); }),
           "readings ascend");
}

} // namespace

void insist(bool holds, const char* invariant) {
    if (!holds) {
        throw std::logic_error(invariant);
    }
}

Outcome visit_and_check(Capture& capture, const Datagram& datagram) {
    Demand demand{.detail = Detail::labels, .first_visit = true, .info_tag = true, .tapped = true};
    if (capture.visit(datagram, 0, demand)) {
        check_outline(capture.outline(), datagram.payload.captured);
    }
    Outcome first = capture.tapped().front();
    demand = {.first_visit = false, .tapped = true};
    capture.visit(datagram, 0, demand);
    const Outcome& again = capture.tapped().front();
    insist(again.findings == first.findings && again.snapshots == first.snapshots,
           "a later visit gives the same");
    return first;
}

std::size_t check_outages(const Network& network, bool clock_ascends) {
    const Tunnels& tunnels = network.tunnels();
    std::size_t count = 0;
    for (std::uint32_t index = 0; index < tunnels.size(); ++index) {
        const auto& tunnel = tunnels[TunnelIndex{index}];
        count += tunnel.outages;
        const Outage* next = nullptr;
        for (OutageIndex each = tunnel.last_outage; each != no_outage; each = next->previous) {
            const Outage& outage = tunnels.outage(each);
            if (outage.ended_in == no_frame) {
                insist(next == nullptr && tunnel.state == TunnelState::down,
                       "an outage lasts only while its tunnel is down");
            } else {
                insist(outage.frame <= outage.ended_in && outage.began <= outage.ended,
                       "an outage ends after it begins");
                insist(next == nullptr || (outage.ended_in <= next->frame &&
                                           (!clock_ascends || outage.ended <= next->began)),
                       "an outage ends before the next begins");
            }
            next = &outage;
        }
    }
    return count;
}

} // namespace rsvp_attr::test
