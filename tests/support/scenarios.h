// The scenarios from which test-captures/ is generated.
#pragma once

#include "tests/support/packet.h"

namespace rsvp_attr::test {

struct Scenario {
    std::string name;
    std::string timeline;
    Script script;

    [[nodiscard]] std::string file() const { return name + ".pcap"; }
};

std::vector<Scenario> scenarios();

inline const std::string right_to_left_override = hex("e280ae").str();
/// A tunnel name made of everything that could pass for more than text.
inline const std::string hostile_name = "%n%s\"'<b>&amp;]]>\x1b[31m\t\n\xff" + right_to_left_override + "ü";

} // namespace rsvp_attr::test
