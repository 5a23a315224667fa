// What --output and --evidence may replace. Neither ever replaces a capture. All of these throw Problem.
#pragma once

#include "command/options.h"

namespace rsvp_attr {

/// Sees, before any capture is read, that the report can and may be written. It changes nothing.
void check_report_file(const Options& options);
/// Whether --output names a report of an earlier run.
bool has_earlier_report(const Options& options);
/// Whether --output names a file that holds something else.
bool has_other_content(const Options& options);
void save_report(const Options& options, std::string_view report);

/// The same check for the evidence, which may replace only earlier evidence or an empty file.
void check_evidence_file(const Options& options);
void save_evidence(const Options& options, std::string_view evidence);

} // namespace rsvp_attr
