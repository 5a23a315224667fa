#include "command/options.h"

#include "command/glib_ptr.h"
#include "command/hosts.h"
#include "command/problem.h"
#include "command/time_shift.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

constexpr const char* see_help = "Run rsvp-attr-check --help for the options.";

Problem bad_value(const char* option, const std::string& given, const std::string& remedy) {
    return {fmt::format("--{} does not take \"{}\"", option, printable(given)), remedy};
}

template <typename Value>
Value choose(const char* option, const std::string& given,
             std::initializer_list<std::pair<const char*, Value>> choices) {
    std::string names;
    for (const auto& [name, value] : choices) {
        if (given == name) {
            return value;
        }
        names += fmt::format("{}{}", names.empty() ? "" : ", ", name);
    }
    throw bad_value(option, given, fmt::format("Give one of: {}.", names));
}

std::uint64_t number(const char* option, const std::string& given, std::uint64_t largest) {
    guint64 value = 0;
    if (g_ascii_string_to_unsigned(given.c_str(), 10, 1, largest, &value, nullptr) == FALSE) {
        throw bad_value(option, given, fmt::format("Give a number from 1 to {}.", largest));
    }
    return value;
}

Rule rule(const std::string& id) {
    if (const auto found = rule_named(id)) {
        return *found;
    }
    throw Problem(fmt::format("there is no rule \"{}\"", printable(id)),
                  "Run rsvp-attr-check --list-rules for their ids.");
}

/// An option that takes a value, and what each occurrence of it does.
struct Valued {
    const char* name;
    const char* placeholder;
    const char* help;
    void (*apply)(Options&, const char* name, const std::string& value);
};

void set_limit(Options& options, const char* name, const std::string& value) {
    std::string preference = name;
    std::ranges::replace(preference, '-', '_');
    options.tshark_arguments.push_back(
        fmt::format("-orsvp_attr.{}:{}", preference, number(name, value, G_MAXINT32)));
}

const auto valued = std::to_array<Valued>({
    {"format", "FORMAT", "Report as text (the default), json, junit or html",
     [](Options& options, const char* name, const std::string& value) {
         options.format = choose<Format>(name, value,
                                         {{"text", Format::text},
                                          {"json", Format::json},
                                          {"junit", Format::junit},
                                          {"html", Format::html}});
         options.format_given = true;
     }},
    {"output", "FILE", "Write the report to FILE",
     [](Options& options, const char*, const std::string& value) {
         options.output = value == "-" ? "" : value;
     }},
    {"evidence", "FILE", "Write the frames that prove the findings to FILE, as pcapng",
     [](Options& options, const char* name, const std::string& value) {
         if (value.empty() || value == "-") {
             throw bad_value(name, value, "Give the name of a file.");
         }
         options.evidence = value;
     }},
    {"fail-on", "LEVEL", "Fail on error (the default), warning, note or never",
     [](Options& options, const char* name, const std::string& value) {
         using enum Severity;
         options.fail_on = choose<std::optional<Severity>>(
             name, value, {{"error", error}, {"warning", warning}, {"note", note}, {"never", std::nullopt}});
     }},
    {"ignore", "RULE", "Leave out a rule's findings; may be repeated",
     [](Options& options, const char*, const std::string& value) { options.ignored.insert(rule(value)); }},
    {"expect", "WHAT",
     "Fail unless every tunnel is up or stable, or has non-php, oob, mapping or traffic; may be repeated",
     [](Options& options, const char* name, const std::string& value) {
         using enum Expectation;
         options.expected.insert(choose<Expectation>(name, value,
                                                     {{name_of(non_php), non_php},
                                                      {name_of(oob), oob},
                                                      {name_of(mapping), mapping},
                                                      {name_of(traffic), traffic},
                                                      {name_of(up), up},
                                                      {name_of(stable), stable}}));
     }},
    {"tunnel", "ID|NAME", "Judge only this tunnel; NAME may hold * and ?; may be repeated",
     [](Options& options, const char*, const std::string& value) { options.tunnels.push_back(value); }},
    {"hosts", "FILE", "Name routers from FILE, which is like /etc/hosts; may be repeated",
     [](Options& options, const char*, const std::string& value) {
         read_hosts(value, options.hosts);
         options.hosts_files.push_back(value);
     }},
    {"time-shift", "FILE=SECONDS", "With --merge, add SECONDS to the clock of FILE; may be repeated",
     [](Options& options, const char*, const std::string& value) { add_time_shift(options, value); }},
    {"explain", "RULE", "Print a rule's reference entry",
     [](Options& options, const char*, const std::string& value) { options.explain = rule(value); }},
    {"udp-port", "PORT", "Read RSVP on this UDP port as well as on 1698, 1699 and 3455; may be repeated",
     [](Options& options, const char* name, const std::string& value) {
         options.tshark_arguments.push_back(
             fmt::format("-dudp.port=={},rsvp_attr", number(name, value, 65535)));
     }},
    {"max-lsps", "N", "Change the limit on LSPs", set_limit},
    {"max-leaves", "N", "Change the limit on P2MP leaves", set_limit},
    {"max-links", "N", "Change the limit on links for one leaf", set_limit},
    {"max-message-ids", "N", "Change the limit on MESSAGE_IDs", set_limit},
    {"max-routes", "N", "Change the limit on BGP routes that name a tunnel", set_limit},
    {"tshark", "PROGRAM", "Run this tshark, not the first in PATH",
     [](Options& options, const char*, const std::string& value) { options.tshark = value; }},
});

/// An option that takes no value.
struct Switch {
    const char* name;
    const char* help;
    void (*apply)(Options&);
};

const auto switches = std::to_array<Switch>({
    {"allow-empty", "Accept a capture with nothing to judge",
     [](Options& options) { options.allow_empty = true; }},
    {"merge", "Judge the captures as one, in time order", [](Options& options) { options.merge = true; }},
    {"follow", "Print each finding as it appears; Ctrl-C or SIGTERM ends the input",
     [](Options& options) { options.follow = true; }},
    {"lsps", "List every LSP in the text report, healthy or not",
     [](Options& options) { options.lists_lsps = true; }},
    {"all", "List every finding in the text report, not a few examples",
     [](Options& options) { options.lists_all = true; }},
    {"no-checksum", "Judge messages whose RSVP checksum is wrong",
     [](Options& options) { options.tshark_arguments.emplace_back("-orsvp_attr.check_checksum:FALSE"); }},
    {"unwrap-all", "Look inside every protocol that tshark knows; it is slower",
     [](Options& options) { options.unwraps_all = true; }},
    {"list-rules", "List the rules", [](Options& options) { options.list_rules = true; }},
    {"version", "Show the version", [](Options& options) { options.version = true; }},
});

void check_captures(const Options& options) {
    if (options.captures.empty()) {
        throw Problem("no capture was given", see_help);
    }
    if (!options.evidence.empty() && options.captures.size() > 1 && !options.merge) {
        throw Problem("--evidence needs one capture",
                      "Add --merge if they are of one test; otherwise run once for each.");
    }
    if (options.follow && options.captures.size() > 1) {
        throw Problem("--follow reads one capture",
                      "Give one file or pipe; dumpcap can capture on several interfaces at once.");
    }
    if (options.merge && std::ranges::count(options.captures, "-") != 0) {
        throw Problem("standard input cannot be merged", "Save it to a file first.");
    }
    if (std::ranges::count(options.captures, "-") > 1) {
        throw Problem("standard input can be read only once", "Give - at most once.");
    }
}

} // namespace

Options parse_options(int argc, char** argv) {
    // Values are taken as file names, so that GLib leaves their bytes alone in any locale.
    std::array<char**, valued.size()> values{};
    char** captures = nullptr;
    std::array<gboolean, switches.size()> switched{};
    std::vector<GOptionEntry> entries;
    for (std::size_t index = 0; index < valued.size(); ++index) {
        const Valued& each = valued[index];
        entries.push_back(
            {each.name, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &values[index], each.help, each.placeholder});
    }
    for (std::size_t index = 0; index < switches.size(); ++index) {
        entries.push_back(
            {switches[index].name, 0, 0, G_OPTION_ARG_NONE, &switched[index], switches[index].help, nullptr});
    }
    entries.push_back({G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &captures, nullptr, nullptr});
    entries.emplace_back();

    const GlibPtr<GOptionContext, g_option_context_free> context(g_option_context_new("CAPTURE..."));
    g_option_context_set_summary(
        context.get(), "Judges the RSVP-TE LSP attributes (RFC 5420, RFC 6511) in each capture, by running\n"
                       "tshark with the rsvp_attr plugin. A CAPTURE of - is standard input.");
    g_option_context_set_description(context.get(), "Exit status:\n"
                                                    "  0  no finding at or above --fail-on\n"
                                                    "  1  such a finding, or --expect was not met\n"
                                                    "  2  something could not be judged");
    g_option_context_add_main_entries(context.get(), entries.data(), nullptr);
    GError* error = nullptr;
    if (g_option_context_parse(context.get(), &argc, &argv, &error) == FALSE) {
        throw Problem(printable(take(error)), see_help);
    }

    Options options;
    options.captures = take(captures);
    for (std::size_t index = 0; index < switches.size(); ++index) {
        if (switched[index] != FALSE) {
            switches[index].apply(options);
        }
    }
    for (std::size_t index = 0; index < valued.size(); ++index) {
        for (const std::string& value : take(values[index])) {
            valued[index].apply(options, valued[index].name, value);
        }
    }
    if (!options.list_rules && !options.version && !options.explain) {
        check_captures(options);
    }
    return options;
}

const char* format_likely_meant(const Options& options) {
    const std::string name = take(g_ascii_strdown(options.output.c_str(), -1));
    for (const auto& [suffix, format] :
         {std::pair{".html", "html"}, {".htm", "html"}, {".json", "json"}, {".xml", "junit"}}) {
        if (!options.format_given && name.ends_with(suffix)) {
            return format;
        }
    }
    return nullptr;
}

Options salvage_options(const std::vector<std::string>& arguments) {
    Options options;
    for (auto word = arguments.begin(); word != arguments.end() && *word != "--"; ++word) {
        const std::string name = word->substr(0, word->find('='));
        const bool joined = name != *word;
        if ((name != "--output" && name != "--format") || (!joined && word + 1 == arguments.end())) {
            continue;
        }
        const Valued& option = *std::ranges::find(valued, name.substr(2), &Valued::name);
        try {
            option.apply(options, option.name, joined ? word->substr(name.size() + 1) : *++word);
        } catch (const Problem&) {
            options.format = Format::text;
        }
    }
    return options;
}

} // namespace rsvp_attr
