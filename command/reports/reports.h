// The forms of the report.
#pragma once

#include "command/judgement.h"

#include <ostream>

namespace rsvp_attr {

void write_text(std::ostream& out, std::span<const Judgement> judgements, bool colour);
void write_html(std::ostream& out, std::span<const Judgement> judgements);
void write_json(std::ostream& out, std::span<const Judgement> judgements);
void write_junit(std::ostream& out, std::span<const Judgement> judgements);

/// The first line of the text report.
std::string headline(std::span<const Judgement> judgements, bool colour);

/// For --follow.
std::string news_line(const NewsRecord& news, const Options& options);

void write_rule_list(std::ostream& out);
void write_rule(std::ostream& out, const RuleInfo& rule);

} // namespace rsvp_attr
