#include "plugin/view/route_view.h"

#include "plugin/view/attribute_view.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

std::string route_title(const Message& message, const Route& route) {
    const bool secondary = route.object_class == class_sero || route.object_class == class_srro;
    return fmt::format("{} route ({}{}){}: {} hop{}{}", route.recorded() ? "Recorded" : "Explicit",
                       secondary ? "S" : "", route.recorded() ? "RRO" : "ERO",
                       route.leaf != none ? " to " + message.leaves[route.leaf].address().text() : "",
                       route.hop_count, route.hop_count == 1 ? "" : "s", route.ignored ? " [ignored]" : "");
}

std::string hop_title(const Route& route, const Hop& hop, std::size_t number, const char* role) {
    std::string title = fmt::format("Hop {}: {}", number, hop.hidden() ? "Path Key" : hop.address().text());
    if (hop.node_id && route.recorded()) {
        title += " (node-id)";
    }
    if (hop.label.numeric()) {
        title += fmt::format(", label {}", hop.label.value());
    }
    if (!hop.attributes.empty() && route.recorded()) {
        title += ", " + flags_summary(hop.attributes.from(4));
    }
    return title + role;
}

void outline_attributes(Outline& outline, const Subobject& subobject, bool ignored) {
    const auto reading = [&] {
        return fmt::format("Attributes: {}{}", flags_summary(subobject.body()), ignored ? " [ignored]" : "");
    };
    outline.add_reading(subobject.bytes, reading);
    const auto branch = outline.add(Field::rro, subobject.bytes).label(reading).open();
    outline_flags(outline, subobject.body(), rro_flag_fields);
}

void outline_hop_attributes(Outline& outline, const Route& route, const Subobject& subobject) {
    const TlvList tlvs(subobject.body(), false);
    const auto reading = [&] { return "Hop Attributes: " + tlvs_summary(tlvs); };
    outline.add_reading(subobject.bytes, reading);
    const auto branch = outline.add(Field::hop_attributes, subobject.bytes).label(reading).open();
    if (!route.recorded()) {
        outline.add(Field::hop_required, subobject.bytes.sub(3, 1));
    }
    outline_tlvs(outline, tlvs);
}

/// `part` is a hop, or what stands ahead of the first one.
void outline_subobjects(Outline& outline, const Route& route, Bytes part) {
    bool attributes_seen = false;
    route.each(part, [&](const Subobject& subobject) {
        const Bytes bytes = subobject.bytes;
        if (subobject.type == sub_unnumbered) {
            outline.add(Field::hop_interface_id, bytes.from(8));
        } else if ((subobject.type == sub_ipv4 || subobject.type == sub_ipv6) && route.recorded()) {
            outline.add(Field::hop_node_id, bytes.from(bytes.size() - 1));
        } else if (subobject.type == sub_label && subobject.body().size() == 4) {
            outline.add(subobject.upstream_label() ? Field::hop_upstream_label : Field::hop_label,
                        subobject.body());
        } else if (subobject.type == sub_attributes && route.recorded()) {
            outline_attributes(outline, subobject, attributes_seen);
            attributes_seen = true;
        } else if (subobject.type == sub_hop_attributes) {
            outline_hop_attributes(outline, route, subobject);
        }
    });
}

} // namespace

std::optional<Egress> egress_of(const Message& message, const Route& route) {
    if (message.type != msg_resv || !message.whole() || !route.sound() || route.leaf == none ||
        message.route(message.leaves[route.leaf].recorded_route) != &route) {
        return std::nullopt;
    }
    return find_egress(message.hops_of(route), message.leaves[route.leaf].address());
}

void outline_route(Outline& outline, const Message& message, const Route& route) {
    const auto branch =
        outline.add(Field::route, route.object).label([&] { return route_title(message, route); }).open();
    outline_subobjects(outline, route, message.preamble_of(route));

    const std::span<const Hop> hops = message.hops_of(route);
    const std::optional<Egress> egress = egress_of(message, route);
    const std::size_t first_egress = egress ? egress->transit.size() : hops.size();
    for (std::size_t index = 0; index < hops.size(); ++index) {
        const Hop& hop = hops[index];
        const char* role = index < first_egress ? "" : " [egress]";
        if (index == first_egress && egress->joined) {
            role = " [probably egress]";
        }
        const auto under_hop = outline.add(Field::hop, hop.bytes)
                                   .label([&] { return hop_title(route, hop, index + 1, role); })
                                   .open();
        outline.add(hop.address_bytes.size() == ipv4_size ? Field::hop_ipv4 : Field::hop_ipv6,
                    hop.address_bytes);
        outline_subobjects(outline, route, hop.bytes);
        if (index >= first_egress) {
            outline.derive(Field::hop_egress, hop.bytes, 1);
        }
    }
    outline.add(Field::undecoded, route.unread);
}

} // namespace rsvp_attr
