// Writes a starting corpus for each fuzz target, from the rule cases and the scenarios: seeds FOLDER
#include "tests/fuzz/targets.h"
#include "tests/support/pcap.h"
#include "tests/support/rule_cases.h"
#include "tests/support/scenarios.h"

int main(int argc, char** argv) {
    using namespace rsvp_attr::test;
    const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
    std::filesystem::create_directories(folder / "message");
    std::filesystem::create_directories(folder / "sequence");
    unsigned count = 0;
    const auto write = [&](const Script& script) {
        write_file(folder / "sequence" / std::to_string(++count), as_sequence(script).str());
        for (const Packet& packet : script) {
            write_file(folder / "message" / std::to_string(++count), packet.message().str());
        }
    };
    for (const RuleCase& each : rule_cases()) {
        write(each.script);
    }
    for (const Scenario& each : scenarios()) {
        write(each.script);
    }
}
