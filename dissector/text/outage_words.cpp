#include "dissector/text/outage_words.h"

#include "dissector/wire/rsvp/errors.h"

#include <fmt/format.h>

namespace rsvp_attr {

std::string duration_text(std::chrono::nanoseconds length) {
    using namespace std::chrono_literals;
    if (length < 10s) {
        const std::chrono::duration<double> rounded = std::chrono::round<std::chrono::milliseconds>(length);
        return fmt::format("{:.2g} s", rounded.count());
    }
    const auto seconds = std::chrono::round<std::chrono::seconds>(length).count();
    if (seconds < 120) {
        return fmt::format("{} s", seconds);
    }
    const bool hours = seconds >= 3600;
    const auto small_units = hours ? seconds / 60 : seconds;
    return fmt::format("{} {}", small_units / 60, hours ? "h" : "min") +
           (small_units % 60 != 0 ? fmt::format(" {} {}", small_units % 60, hours ? "min" : "s") : "");
}

std::string either_of(std::span<const std::string> routers, std::size_t most) {
    std::string text = routers.empty() ? "an unknown router" : routers.front();
    for (std::size_t at = 1; at < routers.size(); ++at) {
        if (at == most) {
            return fmt::format("{} or {} more", text, routers.size() - at);
        }
        text += (at + 1 == routers.size() ? " or " : ", ") + routers[at];
    }
    return text;
}

std::string next_capture(std::span<const std::string> routers) {
    const std::size_t half = routers.size() / 2;
    return half == 0 ? "" : fmt::format("capture between {} and {} next", routers[half - 1], routers[half]);
}

std::string who_it_is(std::span<const std::string> routers, std::size_t most) {
    std::string who = "It is " + either_of(routers, most);
    if (routers.size() < 2) {
        return who;
    }
    return who + ": " + (routers.size() == 2 ? "capture between them next" : next_capture(routers));
}

std::string failure_text(Cause cause, const std::optional<RsvpError>& error, Frame error_in,
                         std::span<const std::string> suspects, std::size_t most) {
    const std::string who = either_of(suspects, most);
    if (error) {
        const Named* value = find_named(error_value_names, code_and_value(error->code, error->value));
        const char* name = value != nullptr ? value->name : name_of(error_names, error->code, "unassigned");
        return cause == Cause::preempted ? fmt::format("{} preempted it ({}/{}) in frame {}", who,
                                                       error->code, error->value, error_in)
                                         : fmt::format("{} {} it ({}/{}, {}) in frame {}", who,
                                                       cause == Cause::refused ? "refused" : "ended",
                                                       error->code, error->value, name, error_in);
    }
    switch (cause) {
    case Cause::refused:
        return who + " answered its Path with ICMP \"destination unreachable\"";
    case Cause::unanswered:
        return "no Resv answers its Path. " + who_it_is(suspects, most);
    case Cause::torn:
        return "a ResvTear took its label away. " + who_it_is(suspects, most);
    case Cause::timed_out:
        return "its Resvs stopped. " + who_it_is(suspects, most);
    case Cause::neighbour_lost:
        return "a Hello shows that the neighbours on its link lost each other. Look at " + who;
    default:
        return who + " ended it with a PathErr";
    }
}

} // namespace rsvp_attr
