// rsvp-attr-check: a pass or fail for captures, for use in CI.
#include "command/judge.h"
#include "command/outputs.h"
#include "command/reports/reports.h"
#include "command/terminal.h"
#include "dissector/text/words.h"

#include <algorithm>
#include <clocale>
#include <csignal>
#include <iostream>
#include <sstream>

namespace rsvp_attr {
namespace {

void complain(const std::string& about, const Problem& problem) {
    std::cerr << "rsvp-attr-check: " << about << problem.what() << "\n  " << problem.remedy() << '\n';
}

void write_report(std::ostream& out, std::span<const Judgement> judgements, const Options& options) {
    switch (options.format) {
    case Format::text:
        write_text(out, judgements, options.output.empty() && wants_colour());
        break;
    case Format::json:
        write_json(out, judgements);
        break;
    case Format::html:
        write_html(out, judgements);
        break;
    case Format::junit:
        write_junit(out, judgements);
        break;
    }
}

/// A report that judges nothing replaces an earlier one, which would pass for this run's, and nothing else.
void report_to_file(std::span<const Judgement> judgements, const Options& options) {
    if (std::ranges::all_of(judgements, &Judgement::is_blank) && has_other_content(options)) {
        check_report_file(options);
        std::cerr << "No report was written, and " << printable(options.output) << " is as it was.\n";
        return;
    }
    std::ostringstream report;
    write_report(report, judgements, options);
    save_report(options, report.view());
}

void report_to_file(const Problem& problem, const Options& options) {
    report_to_file(std::array{Judgement("", {{}, problem}, options)}, options);
}

Options parse_or_report(int argc, char** argv) {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    try {
        return parse_options(argc, argv);
    } catch (const Problem& problem) {
        if (const Options options = salvage_options(arguments); !options.output.empty()) {
            try {
                report_to_file(problem, options);
            } catch (const Problem& second) {
                complain("", second);
            }
        }
        throw;
    }
}

Result check(const Options& options, const char* self) {
    const bool to_file = !options.output.empty();
    if (to_file) {
        check_report_file(options);
        if (const char* format = format_likely_meant(options)) {
            std::cerr << printable(options.output) << " will hold text. Did you mean to add --format "
                      << format << "?\n";
        }
        if (has_earlier_report(options)) {
            report_to_file(Problem("the run did not finish", "Wait for it, or run it again."), options);
        }
    }
    const std::vector<Judgement> judgements = judge_all(options, self);
    if (to_file) {
        report_to_file(judgements, options);
        std::cerr << headline(judgements, false) << '\n';
    } else if (write_report(std::cout, judgements, options); !std::cout.flush()) {
        throw Problem("cannot write the report", "See that there is free space for it.");
    }
    if (const std::string hint = merge_hint(judgements);
        !hint.empty() && (to_file || options.format != Format::text)) {
        std::cerr << hint << '\n';
    }
    // Someone who reads the text report on a terminal has just seen these.
    if (to_file || options.format != Format::text || !is_terminal(1)) {
        for (const Judgement& judgement : judgements) {
            if (const auto& problem = judgement.problem()) {
                complain(printable(judgement.file()) + ": ", *problem);
            }
        }
    }
    return overall(judgements);
}

} // namespace
} // namespace rsvp_attr

int main(int argc, char** argv) {
    using namespace rsvp_attr;
    std::setlocale(LC_CTYPE, "");
    std::ios::sync_with_stdio(false);
    try {
        const Options options = parse_or_report(argc, argv);
        if (options.version) {
            std::cout << "rsvp-attr-check " RSVP_ATTR_VERSION " (for Wireshark " RSVP_ATTR_WIRESHARK_SERIES
                         ")\n";
        } else if (options.list_rules) {
            write_rule_list(std::cout);
        } else if (options.explain) {
            write_rule(std::cout, info(*options.explain));
        } else {
            return static_cast<int>(check(options, argv[0]));
        }
        return 0;
    } catch (const Interrupted& interrupted) {
        std::signal(interrupted.signal, SIG_DFL);
        std::raise(interrupted.signal);
    } catch (const Problem& problem) {
        complain("", problem);
    } catch (const std::exception& error) {
        complain(
            "", Problem(printable(error.what()), "See that there is free memory, and free space in TMPDIR."));
    }
    return static_cast<int>(Result::not_judged);
}
