#include "tests/fuzz/invariants.h"
#include "tests/fuzz/targets.h"
#include "tests/support/lab.h"

#include <algorithm>

namespace rsvp_attr::test {
namespace {

RuleIds errors_in(std::span<const std::uint8_t> input, std::size_t kept) {
    const Octets captured(input.begin(), input.begin() + static_cast<std::ptrdiff_t>(kept));
    Capture capture({.check_checksum = false, .cached_messages = 0});
    Outcome outcome = visit_and_check(capture, {{{}, {}, Frame{1}, {}}, {Bytes(captured), input.size()}});
    std::erase_if(outcome.findings,
                  [](const Finding& each) { return info(each.rule).severity != Severity::error; });
    return ids_of(outcome);
}

} // namespace

void fuzz_message(std::span<const std::uint8_t> input) {
    // The checksum, which is not checked here, chooses the cut.
    const std::size_t cut = Bytes(input).u16(2) % (input.size() + 1);
    insist(std::ranges::includes(errors_in(input, input.size()), errors_in(input, cut)),
           "cutting adds no error");
}

} // namespace rsvp_attr::test
