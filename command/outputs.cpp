#include "command/outputs.h"

#include "command/problem.h"
#include "command/replace_file.h"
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

bool has_content(const std::string& name) {
    std::error_code error;
    return fs::is_regular_file(name, error) && fs::file_size(name, error) != 0;
}

/// `ours` says that the file is known to come from an earlier run.
void check_output(const char* option, const std::string& name, bool ours, const Options& options) {
    const auto is_it = [&](const std::string& input) { return same_file(input, name); };
    const bool is_hosts = std::ranges::any_of(options.hosts_files, is_it);
    if (is_hosts || std::ranges::any_of(options.captures, is_it) || (!ours && may_be_capture(name))) {
        throw Problem(
            fmt::format("--{} would overwrite the {} {}", option, is_hosts ? "hosts file" : "capture",
                        printable(name)),
            fmt::format("Name another file: the word after --{} is the name of what is written.", option));
    }
    if (const std::error_code error = why_unwritable(name)) {
        throw Problem(
            fmt::format("cannot write {}: {}", printable(name), error.message()),
            fmt::format("Give --{} a file in a folder that exists and that you can write to.", option));
    }
}

void save_output(const char* what, const std::string& name, std::string_view content) {
    if (const std::error_code error = replace_file(name, content)) {
        throw Problem(fmt::format("cannot write the {} to {}: {}", what, printable(name), error.message()),
                      "See that there is free space for it.");
    }
}

} // namespace

void check_report_file(const Options& options) {
    check_output("output", options.output, has_earlier_report(options), options);
}

bool has_earlier_report(const Options& options) {
    // How the text, JSON, JUnit and HTML forms begin.
    constexpr const char* opening = R"(\A(?:(?:PASS|FAIL|NOT JUDGED)[ :]|\{\s*"schema":\s*\d+,\s*"result":|)"
                                    R"(<\?xml.*<testsuites name="rsvp-attr-check"|)"
                                    R"(<!DOCTYPE html>.*<title>(?:PASS|FAIL|NOT JUDGED)[ :]))";
    const auto flags = static_cast<GRegexCompileFlags>(G_REGEX_RAW | G_REGEX_DOTALL);
    return has_content(options.output) &&
           g_regex_match_simple(opening, head_of(options.output).c_str(), flags, {}) != FALSE;
}

bool has_other_content(const Options& options) {
    return has_content(options.output) && !has_earlier_report(options);
}

void save_report(const Options& options, std::string_view report) {
    check_report_file(options); // With --follow, hours may have passed.
    save_output("report", options.output, report);
}

void check_evidence_file(const Options& options) {
    const std::string& name = options.evidence;
    if (!options.output.empty() &&
        (same_file(options.output, name) || behind_links(options.output) == behind_links(name))) {
        throw Problem("--evidence and --output name the same file", "Give each its own.");
    }
    std::error_code error;
    const bool regular = fs::is_regular_file(name, error);
    if (!regular && fs::exists(name, error)) {
        throw Problem(printable(name) + " is not a file",
                      "Give --evidence the name of a file, such as evidence.pcapng.");
    }
    const bool ours = regular && is_excerpt(name);
    check_output("evidence", name, ours, options);
    if (!ours && has_content(name)) {
        throw Problem("--evidence would overwrite " + printable(name) + ", which is not earlier evidence",
                      "Name another file, or delete that one first.");
    }
}

void save_evidence(const Options& options, std::string_view evidence) {
    check_evidence_file(options);
    save_output("evidence", options.evidence, evidence);
}

} // namespace rsvp_attr
