#include "command/outputs.h"

#include "command/problem.h"
#include "command/tshark/capture_file.h"
#include "command/tshark/excerpt.h"
#include "dissector/text/words.h"

#include <fmt/format.h>
#include <glib.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

namespace fs = std::filesystem;

bool same_file(const std::string& one, const std::string& other) {
    std::error_code error;
    return fs::is_regular_file(other, error) && fs::equivalent(one == "-" ? "/dev/stdin" : one, other, error);
}

std::ofstream open_output(const char* option, const std::string& name, bool spare, const Options& options) {
    if (std::ranges::any_of(options.captures,
                            [&](const std::string& capture) { return same_file(capture, name); }) ||
        (!spare && may_be_capture(name))) {
        throw Problem(
            fmt::format("--{} would overwrite the capture {}", option, printable(name)),
            fmt::format("Name another file: the word after --{} is the name of what is written.", option));
    }
    std::ofstream file(name, std::ios::binary);
    if (!file) {
        const std::string why = g_strerror(errno);
        throw Problem(
            fmt::format("cannot write {}: {}", printable(name), why),
            fmt::format("Give --{} a file in a folder that exists and that you can write to.", option));
    }
    return file;
}

} // namespace

std::ofstream open_report(const Options& options) {
    return open_output("output", options.output, false, options);
}

void prepare_evidence(const Options& options) {
    if (same_file(options.output, options.evidence)) {
        throw Problem("--evidence and --output name the same file", "Give each its own.");
    }
    std::error_code error;
    const bool regular = fs::is_regular_file(options.evidence, error);
    if (!regular && fs::exists(options.evidence, error)) {
        throw Problem(printable(options.evidence) + " is not a file",
                      "Give --evidence the name of a file, such as evidence.pcapng.");
    }
    open_output("evidence", options.evidence, regular && is_excerpt(options.evidence), options);
    fs::remove(fs::canonical(options.evidence)); // An empty one would be taken for a capture next time.
}

} // namespace rsvp_attr
