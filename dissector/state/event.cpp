#include "dissector/state/event.h"

namespace rsvp_attr {
namespace {

std::uint32_t routers_in(const Message& message, const Route* route) {
    std::uint32_t count = 0;
    if (route != nullptr && route->sound() && route->object_class == class_rro) {
        each_router(message.hops_of(*route), [&](std::span<const Hop>) { ++count; });
    }
    return count;
}

} // namespace

Event path_event(const Arrival& path, Subject subject, const Link& link) {
    const Message& message = path.message;
    return {.subject = subject,
            .link = link.index,
            .from = link.id.hop,
            .to = link.path.content.first_leaf ? message.next_hop() : Address{},
            .flags = link.asked(),
            .parameters_in = link.path.proof.since_in,
            .routers = routers_in(message, message.route(message.descriptors.front().rro)),
            .state = shown(link.state),
            .type = msg_path,
            .last_hop = link.path.content.last_hop};
}

Event resv_event(const Answer& answer) {
    const Label& label = answer.descriptor.label;
    return {.subject = answer.subject,
            .link = answer.link->index,
            .from = answer.resv.sender(),
            .to = answer.resv.destination,
            .flags = answer.echoed & rfc6511_flags,
            .label = label.numeric() ? std::optional(label.value()) : std::nullopt,
            .route =
                answer.route != nullptr && answer.resv.repeated == nullptr ? answer.route->object : Bytes{},
            .routers = routers_in(answer.resv.message, answer.route),
            .state = shown(answer.link->state),
            .type = msg_resv,
            .shows_egress = answer.egress.has_value(),
            .last_hop = answer.link->label_use.to_egress || answer.is_null(label)};
}

Event ending_event(const Arrival& arrival, Subject subject, const Link* link) {
    const ErrorSpec& error = arrival.message.error;
    return {.subject = subject,
            .link = link != nullptr ? link->index : no_link,
            .from = arrival.sender(),
            .error = error.object.empty()
                         ? std::nullopt
                         : std::optional(RsvpError{Address(error.node), error.code(), error.value()}),
            .state = link != nullptr ? shown(link->state) : State::unknown,
            .type = arrival.message.type};
}

} // namespace rsvp_attr
