// The scenarios from which test-captures/ is generated.
#pragma once

#include "tests/support/packet.h"

namespace rsvp_attr::test {

struct Scenario {
    std::string name;
    std::string story;
    Script script;

    [[nodiscard]] std::string file() const { return name + ".pcap"; }
};

std::vector<Scenario> scenarios();

/// A tunnel name made of everything that could pass for more than text.
inline const std::string hostile_name = "%n%s\"'<b>&amp;]]>\x1b[31m\t\n\xff\xe2\x80\xae\xc3\xbc";

} // namespace rsvp_attr::test
