// Writes a starting corpus for each fuzz target, from the rule cases and the scenarios: seeds FOLDER
#include "tests/fuzz/targets.h"
#include "tests/support/pcap.h"
#include "tests/support/rule_cases.h"
#include "tests/support/scenarios.h"

int main(int argc, char** argv) {
    using namespace rsvp_attr::test;
    const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
    for (const auto& [name, target] : fuzz_targets) {
        std::filesystem::create_directories(folder / name);
    }
    unsigned count = 0;
    const auto write = [&](const Script& script) {
        write_file(folder / "sequence" / std::to_string(++count), as_sequence(script).str());
        Octets segments;
        for (const Packet& packet : script) {
            const Octets message = packet.message();
            if (packet.protocol() == 6) {
                segments +=
                    u8(message[1] == 179 ? 0 : 1) + u8(0) + u16(message.size() - 20) + message.slice(20);
            } else if (packet.protocol() == 17) {
                write_file(folder / "ping" / std::to_string(++count),
                           (packet.label_stack() + Octets(8)).slice(0, 8).str() + message.slice(8).str());
            } else {
                write_file(folder / "message" / std::to_string(++count), message.str());
            }
        }
        if (!segments.empty()) {
            write_file(folder / "bgp" / std::to_string(++count), (u8(0) + segments).str());
        }
    };
    for (const RuleCase& each : rule_cases()) {
        write(each.script);
    }
    for (const Scenario& each : scenarios()) {
        write(each.script);
    }
    // The builder's own Paths and Resvs for each of its tunnels, on the three links.
    for (unsigned tunnel = 0; tunnel < 28; ++tunnel) {
        Octets steps = u8(0);
        for (unsigned step = 0; step < 6; ++step) {
            steps += u8(step < 3 ? step : 5 - step) + u8(step / 3) + u8(tunnel) + u8(tunnel % 4) + u8(0);
        }
        write_file(folder / "sequence" / std::to_string(++count), steps.str());
    }
}
