#pragma once

#include "dissector/rules/catalog.h"
#include "dissector/text/hosts_file.h"
#include "dissector/wire/rsvp/registry.h"

#include <map>
#include <set>
#include <string>
#include <vector>

namespace rsvp_attr {

enum class Format { text, json, junit, html };

enum class Expectation { non_php, oob, mapping, traffic, up, stable };

/// As --expect spells it.
constexpr const char* name_of(Expectation expectation) {
    return std::array{
        "non-php", "oob", "mapping", "traffic", "up", "stable"}[static_cast<std::size_t>(expectation)];
}

struct Options {
    std::vector<std::string> captures;
    std::string output;   ///< Empty for standard output.
    std::string evidence; ///< Empty for none.
    std::string tshark;   ///< Empty to search PATH.
    std::vector<std::string> tshark_arguments;
    Format format = Format::text;
    bool format_given = false;
    std::optional<Severity> fail_on = Severity::error; ///< Nothing for never.
    std::set<Rule> ignored;
    std::vector<std::string> tunnels; ///< IDs and name patterns; empty for all.
    std::set<Expectation> expected;
    std::map<std::string, std::string> time_shifts; ///< By capture: the seconds to add, in decimal.
    HostsFile hosts;
    std::vector<std::string> hosts_files; ///< Those that it was read from.
    bool allow_empty = false;
    bool unwraps_all = false;
    bool merge = false;
    bool follow = false;
    bool lists_lsps = false;
    bool lists_all = false;
    std::optional<Rule> explain;
    bool list_rules = false;
    bool version = false;
};

/// Throws Problem. For --help, it prints the help and ends the program.
Options parse_options(int argc, char** argv);

/// The format that the name of --output suggests, if --format was not given; otherwise null.
const char* format_likely_meant(const Options& options);

/// Only --output and --format, from arguments that parse_options has refused.
Options salvage_options(const std::vector<std::string>& arguments);

} // namespace rsvp_attr
