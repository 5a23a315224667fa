// The three forms of the report.
#pragma once

#include "tools/check/judgement.h"

#include <ostream>

namespace rsvp_attr {

void write_text(std::ostream& out, std::span<const Judgement> judgements, bool colour);
void write_json(std::ostream& out, std::span<const Judgement> judgements);
void write_junit(std::ostream& out, std::span<const Judgement> judgements);

/// The first line of the text report.
std::string headline(std::span<const Judgement> judgements, bool colour);
/// Such as: LSP 0 "lsp1" (tunnel 1, LSP ID 1, from 192.0.2.1)
std::string lsp_title(const LspRecord& lsp);

} // namespace rsvp_attr
