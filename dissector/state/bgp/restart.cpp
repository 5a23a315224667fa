#include "dissector/state/bgp/restart.h"

namespace rsvp_attr {

RestartOffer Restart::long_lived() const {
    return receiver_.long_lived_restart ? sender_.long_lived_restart.value_or(RestartOffer{})
                                        : RestartOffer{};
}

Families Restart::kept() const {
    if (!sender_.restart || !receiver_.restart) {
        return 0;
    }
    return static_cast<Families>(sender_.restart->families | long_lived().families);
}

Time Restart::keeping_time(Families families) const {
    const RestartOffer first = sender_.restart.value_or(RestartOffer{});
    const RestartOffer then = long_lived();
    std::optional<Time> shortest;
    for (const Family family : mapping_families) {
        const auto index = static_cast<std::size_t>(family);
        const Time time = std::chrono::seconds(first.seconds[index] + then.seconds[index]);
        if ((only(family) & families) != 0) {
            shortest = std::min(time, shortest.value_or(time));
        }
    }
    return shortest.value_or(Time::zero());
}

bool Restart::survives_notification() const {
    return sender_.restart && receiver_.restart && sender_.restart->after_notification &&
           receiver_.restart->after_notification;
}

Families Restart::inherited() const {
    if (!sender_.restart || !receiver_.restart) {
        return 0;
    }
    // It is the router that has restarted which says whether its forwarding state has survived.
    const unsigned preserved = receiver_.restart->restarted
                                   ? unsigned{receiver_.restart->forwarding}
                                   : unsigned{sender_.restart->forwarding} | long_lived().forwarding;
    return static_cast<Families>(preserved & sender_.families & receiver_.families);
}

} // namespace rsvp_attr
