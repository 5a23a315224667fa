#include "dissector/rules/rulebook.h"

#include "dissector/rules/checks/all.h"

namespace rsvp_attr {

void check_message(const Arrival& arrival, Findings& findings) {
    const Message& message = arrival.message;
    check_framing(arrival, findings);
    for (const AttributeObject& object : message.attributes) {
        if (!object.cut) {
            check_object(arrival, object, findings);
        }
    }
    for (const Route& route : message.routes) {
        if (!route.cut) {
            check_route(arrival, route, findings);
        }
    }
    if (message.type == msg_path && message.whole()) {
        check_request(arrival, findings);
    }
}

} // namespace rsvp_attr
