#include "dissector/report/router_names.h"
#include "dissector/text/hosts_file.h"
#include "dissector/text/words.h"
#include "tests/fuzz/invariants.h"
#include "tests/fuzz/targets.h"

#include <sstream>

namespace rsvp_attr::test {

void fuzz_hosts(std::span<const std::uint8_t> input) {
    HostsFile hosts;
    const HostsFile::Reading reading = hosts.add(std::string(input.begin(), input.end()));
    std::size_t last = 0;
    for (const auto& [number, why] : reading.bad_lines) {
        insist(number > last && number <= input.size(), "bad lines are numbered in order");
        insist(printable(why) == why, "a complaint is printable");
        last = number;
    }
    insist(hosts.empty() == (reading.good_lines == 0), "a good line gives a name");

    HostsFile copy;
    insist(copy.add(hosts.contents()).bad_lines.empty(), "what is handed over can be read");
    const RouterNames names([&](const Address& address) { return copy.name(address); });
    std::istringstream lines(hosts.contents());
    for (std::string line; std::getline(lines, line);) {
        const Address address = Address::from_text(line.substr(0, line.find(' ')));
        insist(!hosts.name(address).empty() && copy.name(address) == hosts.name(address),
               "what is handed over gives the same names");
        insist(printable(names.text(address)) == names.text(address), "a name is printable");
    }
}

} // namespace rsvp_attr::test
