#include "dissector/wire/bgp/attributes.h"

#include <array>

namespace rsvp_attr {
namespace {

/// The Optional and Transitive bits.
constexpr std::uint8_t well_known = 0x40;
constexpr std::uint8_t optional_non_transitive = 0x80;
constexpr std::uint8_t optional_transitive = 0xC0;

struct Form {
    enum class Size : std::uint8_t { exactly, at_least, multiple_of };

    PathAttribute type;
    std::uint8_t category;
    Size rule;
    std::uint8_t size;
    bool internal_only = false; ///< From an external peer, it is discarded unread.

    [[nodiscard]] bool allows(std::size_t length) const {
        return rule == Size::exactly ? length == size
                                     : length >= size && (rule == Size::at_least || length % size == 0);
    }
};

/// RFC 7606 sections 5.3 and 7, and RFC 8092 for large communities.
constexpr auto forms = std::to_array<Form>({
    {PathAttribute::origin, well_known, Form::Size::exactly, 1},
    {PathAttribute::as_path, well_known, Form::Size::at_least, 0},
    {PathAttribute::next_hop, well_known, Form::Size::exactly, 4},
    {PathAttribute::multi_exit_disc, optional_non_transitive, Form::Size::exactly, 4},
    {PathAttribute::local_pref, well_known, Form::Size::exactly, 4, true},
    {PathAttribute::communities, optional_transitive, Form::Size::multiple_of, 4},
    {PathAttribute::originator_id, optional_non_transitive, Form::Size::exactly, 4, true},
    {PathAttribute::cluster_list, optional_non_transitive, Form::Size::multiple_of, 4, true},
    {PathAttribute::mp_reach, optional_non_transitive, Form::Size::at_least, 5},
    {PathAttribute::mp_unreach, optional_non_transitive, Form::Size::at_least, 3},
    {PathAttribute::extended_communities, optional_transitive, Form::Size::multiple_of, 8},
    {PathAttribute::pmsi_tunnel, optional_transitive, Form::Size::at_least, 1},
    {PathAttribute::traffic_engineering, optional_non_transitive, Form::Size::at_least, 1},
    {PathAttribute::ipv6_extended_communities, optional_transitive, Form::Size::multiple_of, 20},
    {PathAttribute::large_communities, optional_transitive, Form::Size::multiple_of, 12},
    {PathAttribute::attr_set, optional_transitive, Form::Size::at_least, 4},
});

bool is_as_path(Bytes rest, std::size_t as_size) {
    constexpr std::uint8_t last_segment_type = 4; // Those of confederations are 3 and 4.
    while (!rest.empty()) {
        const std::size_t size = 2 + rest.u8(1) * as_size;
        if (rest.u8(0) == 0 || rest.u8(0) > last_segment_type || rest.u8(1) == 0 || size > rest.size()) {
            return false;
        }
        rest = rest.from(size);
    }
    return true;
}

} // namespace

bool is_malformed(PathAttribute type, std::uint8_t flags, Bytes value, const PeeringTerms& terms) {
    constexpr std::uint8_t last_origin = 2;
    const auto form = std::ranges::find(forms, type, &Form::type); // NOLINT(readability-qualified-auto): MSVC
    if (form == forms.end() || (form->internal_only && terms.external)) {
        return false;
    }
    if ((flags & optional_transitive) != form->category || !form->allows(value.size())) {
        return true;
    }
    if (type == PathAttribute::as_path) {
        return terms.as_size != 0 ? !is_as_path(value, terms.as_size)
                                  : !is_as_path(value, 4) && !is_as_path(value, 2);
    }
    return type == PathAttribute::origin && value.u8(0) > last_origin;
}

} // namespace rsvp_attr
