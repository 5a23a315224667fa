// A strip for each troubled tunnel, which shows its state over time, for the page's template.
#pragma once

#include "command/reports/drawing.h"

namespace rsvp_attr {

/// `anchor_of` gives the id of an LSP's drawing, or nothing. The result is false if no tunnel is troubled.
PageData strips_of(const Judgement& judgement, const std::function<std::string(LspIndex)>& anchor_of);

} // namespace rsvp_attr
