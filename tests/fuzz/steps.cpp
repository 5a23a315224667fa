#include "tests/fuzz/steps.h"

#include "tests/fuzz/choices.h"

#include <algorithm>
#include <cmath>

namespace rsvp_attr::test {
namespace {

constexpr unsigned repeating_step = 0x80;
constexpr unsigned raw_step = 0xC0;
constexpr std::size_t max_steps = 32; // Longer runs cost more time than they add states.

/// On either side of each timer. The last two reach the ends of time.
constexpr auto step_delays =
    std::to_array<double>({0.02, 0, 1, 3, 11, 31, 46, 61, 158, 241, -1, -20, -400, 1e6, 1e10, -1e10});

enum class RawAs : std::uint8_t { upstream, downstream, to_neighbour, icmp, labelled, count };

Time after_delay(Time now, double delay) {
    if (std::abs(delay) > 1e9) {
        return delay > 0 ? max_time : -max_time;
    }
    return std::clamp(now + std::chrono::round<Time>(std::chrono::duration<double>(delay)), -max_time,
                      max_time);
}

Packet raw_packet(unsigned manner, Bytes body) {
    const Octets message(body.span().begin(), body.span().end());
    switch (static_cast<RawAs>(manner % number(RawAs::count))) {
    case RawAs::downstream:
        return path().raw(message);
    case RawAs::to_neighbour:
        return path().between_ends().raw(message);
    case RawAs::icmp:
        return resv().as_ip(1, far_end(1), ingress, message);
    case RawAs::labelled:
        return traffic({body.u32(0) >> 12});
    default:
        return resv().raw(message);
    }
}

RawAs manner_of(const Packet& packet) {
    if (packet.protocol() == 1) {
        return RawAs::icmp;
    }
    if (!packet.label_stack().empty()) {
        return RawAs::labelled;
    }
    if (!packet.goes_downstream()) {
        return RawAs::upstream;
    }
    return packet.destination() == egress ? RawAs::downstream : RawAs::to_neighbour;
}

/// Building a packet takes longer than judging it, and a mutation leaves most steps as they were.
std::shared_ptr<const Carried> carried(Bytes step, unsigned link, bool raw) {
    struct Slot {
        std::string key;
        std::shared_ptr<const Carried> packet;
    };
    static std::vector<Slot> slots(32'749);
    std::string key = static_cast<char>(link * 2 + (raw ? 1 : 0)) + std::string(step.chars());
    Slot& slot = slots[std::hash<std::string>()(key) % slots.size()];
    if (slot.key != key) {
        slot.packet = std::make_shared<const Carried>(
            raw ? raw_packet(step.u8(0), step.from(3)).on(link)
                : chosen({step.u8(0), step.u8(1), step.u8(2), step.u8(3)}, link));
        slot.key = std::move(key);
    }
    return slot.packet;
}

} // namespace

Datagram Step::in_frame(Frame frame, Octets& bytes) const {
    Datagram datagram = packet->datagram;
    bytes = Octets(datagram.payload.captured.span().begin(), datagram.payload.captured.span().end());
    datagram.payload.captured = Bytes(bytes);
    datagram.frame = frame;
    datagram.time = time;
    return datagram;
}

std::vector<Step> steps_of(std::span<const std::uint8_t> input) {
    std::vector<Step> steps;
    steps.reserve(max_steps);
    std::optional<Peering> peering;
    const auto add = [&](std::shared_ptr<const Carried> packet, double delay) {
        steps.push_back({std::move(packet), after_delay(steps.empty() ? Time{} : steps.back().time, delay)});
    };
    for (Bytes rest(input); !rest.empty() && steps.size() < max_steps;) {
        const unsigned head = rest.u8(0);
        const unsigned link = head % 4 % (last_link + 1);
        const double delay = step_delays[(head >> 2) % step_delays.size()];
        if ((head & raw_step) == repeating_step) {
            const std::size_t round = std::min<std::size_t>(1 + rest.u8(1) % 6, steps.size());
            const std::size_t count = round * (1U + rest.u8(1) / 6 % 12);
            for (std::size_t done = 0; done < count && steps.size() < max_steps; ++done) {
                add(steps[steps.size() - round].packet, done % round == 0 ? delay : step_delays.front());
            }
            rest = rest.from(2);
            continue;
        }
        const bool raw = (head & raw_step) == raw_step;
        const Bytes body = rest.sub(1, raw ? 3U + rest.u16(2) : Choices().size());
        if (const Choices choices{body.u8(0), body.u8(1), body.u8(2), body.u8(3)}; !raw && is_bgp(choices)) {
            add(std::make_shared<const Carried>(chosen_bgp(choices, peering ? *peering : peering.emplace())),
                delay);
        } else {
            add(carried(body, link, raw), delay);
        }
        rest = rest.from(1 + body.size());
    }
    return steps;
}

Octets as_steps(const Script& script) {
    Octets input;
    for (const Packet& packet : script) {
        const unsigned link = packet.ethernet_addresses().back() / 0x10U;
        const auto delay = std::ranges::min_element(
            step_delays, {}, [&](double each) { return std::abs(each - packet.delay()); });
        const RawAs manner = manner_of(packet);
        const Octets body = manner == RawAs::labelled ? packet.label_stack() : packet.message();
        input += u8(raw_step | static_cast<unsigned>(delay - step_delays.begin()) << 2 | link % 4) +
                 u8(number(manner)) + u16(body.size()) + body;
    }
    return input;
}

} // namespace rsvp_attr::test
