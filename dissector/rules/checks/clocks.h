// The clocks of merged files. Only rsvp-attr-check knows the files, so the check is in
// report/clock_offsets.cpp.
#pragma once

#include "dissector/rules/finding.h"
#include "dissector/state/time.h"

#include <fmt/format.h>

namespace rsvp_attr {

using ClockOffset = Definition<Rule::clock_offset>;
template <>
struct Definition<Rule::clock_offset> {
    static constexpr RuleInfo info{
        .id = "clock_offset",
        .severity = Severity::warning,
        .scope = Scope::network,
        .reference = "",
        .summary = "Two merged files seem to disagree on the time",
        .meaning = R"(
            Two files hold different links of one LSP. Either they lie over 5.25 R apart, or a change of the
            request shows downstream over 2 s before it shows upstream, or over 1.5 R after. An error that
            rests on frames of both files is cleared, and a real fault between their links may be missed.
            Only `rsvp-attr-check --merge` gives this finding.)",
        .router = "None: look at the machines that captured.",
        .advice = "The clock and time zone of each capturing machine. Correct a file with `--time-shift`.",
        .lookalikes = R"(
            Links that were captured one after the other. A change whose first Path was lost, or missed by the
            capture. A transit router that made a change which the ingress also made at another time.)",
    };

    enum class Sign : std::int64_t { apart, early, late } sign;
    std::int64_t ahead_ns; ///< How far one file's clock seems to be ahead of the other's.

    /// To the second; or to a tenth, where that matters.
    static std::string seconds(std::int64_t nanoseconds) {
        const std::chrono::duration<double> time = Time(nanoseconds);
        return fmt::format("{:.{}f}", time.count(), abs(time) < std::chrono::seconds(10) ? 1 : 0);
    }

    /// The two routers of `names` are the files. The first is the later one, or the one further downstream.
    [[nodiscard]] std::string sentence(const Names& names) const {
        constexpr std::array signs{
            "they hold different links of {}, at times that do not meet",
            "a change in the request of {} shows downstream before it shows upstream",
            "a change in the request of {} shows downstream too long after it shows upstream"};
        return fmt::format("The clock of {0} seems to be about {1} s {2} that of {3}: {4}. If it is, add "
                           "--time-shift {0}={5}",
                           names.router, seconds(std::abs(ahead_ns)), ahead_ns < 0 ? "behind" : "ahead of",
                           names.other_router,
                           fmt::format(fmt::runtime(signs.at(static_cast<std::size_t>(sign))), names.lsp),
                           seconds(-ahead_ns));
    }
};

} // namespace rsvp_attr
