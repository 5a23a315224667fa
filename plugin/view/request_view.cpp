#include "plugin/view/request_view.h"

#include "dissector/wire/rsvp/egress.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace rsvp_attr {
namespace {

/// One router may record several hops, and report on only one of them.
using RecordedRouter = std::span<const Hop>;

Bytes flags_of(const Hop& hop) {
    return hop.attributes.from(4);
}

/// The hop on which the router reported `bit`, or null.
const Hop* reporting(RecordedRouter router, std::uint32_t bit) {
    const auto hop = std::ranges::find_if(
        router, [bit](const Hop& each) { return (flags_of(each).u8(bit / 8) & (0x80U >> bit % 8)) != 0; });
    return hop != router.end() ? &*hop : nullptr;
}

std::string tally(std::span<const RecordedRouter> routers, std::uint32_t bit) {
    if (routers.empty()) {
        return ", with no recorded route to answer it";
    }
    const auto count = std::ranges::count_if(
        routers, [bit](RecordedRouter each) { return reporting(each, bit) != nullptr; });
    const bool expected = bit >= flag_registry.size() || (flag_registry[bit].places & in_rro) != 0;
    return fmt::format(", reported by {} of {} router{}{}", count, routers.size(),
                       routers.size() == 1 ? "" : "s",
                       count == 0 && !expected ? " (IANA does not list it for the recorded route)" : "");
}

template <typename Bits>
void outline_bits(Outline& outline, Field field, const Bits& bits, std::span<const RecordedRouter> routers,
                  Bytes bytes) {
    for (auto bit = bits.begin(); bit != bits.end() && !outline.full(); ++bit) {
        const auto branch =
            outline.derive(field, bytes, *bit).label([&] { return tally(routers, *bit); }).open();
        for (const RecordedRouter router : routers) {
            if (const Hop* hop = reporting(router, *bit)) {
                outline.derive(Field::reported_by_ipv4, hop->bytes, hop->address());
            } else if (field != Field::also_reported) {
                outline.derive(Field::not_reported_by_ipv4, router.front().bytes, router.front().address());
            }
        }
    }
}

} // namespace

void outline_request(Outline& outline, const AttributeSet& asked, std::span<const Hop> route, Bytes bytes) {
    std::set<std::uint32_t> others;
    for (const Hop& hop : route) {
        each_set_bit(flags_of(hop), [&](std::uint32_t bit) {
            if (!std::ranges::binary_search(asked.requested, bit) &&
                !std::ranges::binary_search(asked.required, bit)) {
                others.insert(bit);
            }
            return true;
        });
    }
    if (asked.requested.empty() && asked.required.empty() && others.empty()) {
        return;
    }
    std::vector<RecordedRouter> routers;
    each_router(route, [&](RecordedRouter router) {
        if (!router.front().hidden()) {
            routers.push_back(router);
        }
    });
    outline_bits(outline, Field::required, asked.required, routers, bytes);
    outline_bits(outline, Field::requested, asked.requested, routers, bytes);
    outline_bits(outline, Field::also_reported, others, routers, bytes);
}

} // namespace rsvp_attr
