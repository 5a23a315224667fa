#include "command/time_shift.h"

#include "command/problem.h"
#include "dissector/text/words.h"

#include <fmt/format.h>
#include <glib.h>

#include <filesystem>

namespace rsvp_attr {
namespace {

/// As editcap takes it; empty if it is no number that editcap would take.
std::string seconds_for_editcap(const std::string& given) {
    const bool decimal = g_regex_match_simple(R"(\A[-+]?(?=\.?\d)\d{0,10}(\.\d{0,9})?\z)", given.c_str(),
                                              G_REGEX_RAW, {}) != FALSE;
    if (!decimal || std::abs(g_ascii_strtod(given.c_str(), nullptr)) > G_MAXINT32) {
        return {};
    }
    const std::string digits = given.substr(given.find_first_not_of("+-"));
    return fmt::format("{}0{}", given.front() == '-' ? "-" : "",
                       digits.substr(0, digits.find_last_not_of('.') + 1));
}

} // namespace

void add_time_shift(Options& options, const std::string& value) {
    // A file's name may hold "=", and a number cannot.
    const std::size_t sign = value.rfind('=');
    const std::string seconds = sign != std::string::npos ? seconds_for_editcap(value.substr(sign + 1)) : "";
    if (seconds.empty() || sign == 0) {
        throw Problem(
            fmt::format("--time-shift does not take \"{}\"", printable(value)),
            "Give a capture and the seconds to add to its clock, as in pe2.pcap=-3600 or p1.pcap=2.5.");
    }
    if (!options.merge) {
        throw Problem("--time-shift needs --merge",
                      "Add --merge: a capture that is judged alone needs no shift.");
    }
    const std::string file = value.substr(0, sign);
    bool found = false;
    for (const std::string& capture : std::set(options.captures.begin(), options.captures.end())) {
        if (std::error_code error; capture != file && !std::filesystem::equivalent(capture, file, error)) {
            continue;
        }
        found = true;
        if (!options.time_shifts.try_emplace(capture, seconds).second) {
            throw Problem("--time-shift names " + printable(file) + " twice", "Give each file one shift.");
        }
    }
    if (!found) {
        throw Problem("--time-shift names " + printable(file) + ", which is not one of the captures",
                      "Give that file among the captures too.");
    }
}

} // namespace rsvp_attr
