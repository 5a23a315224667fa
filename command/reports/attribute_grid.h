// What a leaf's Path asked for beside what each hop reported, bit by bit (RFC 5420 section 7.1).
#pragma once

#include "command/reports/drawing.h"

namespace rsvp_attr {

/// Nothing if no bit was asked for or reported.
std::optional<PageData> attribute_grid(const Judgement& judgement, const LspRecord& lsp,
                                       const LeafRecord& leaf);

} // namespace rsvp_attr
