// The shapes and words of one LSP's drawing, for the page's template.
#pragma once

#include "command/judgement.h"

#include <kainjow/mustache.hpp>

namespace rsvp_attr {

using PageData = kainjow::mustache::data;

PageData drawing_of(const Judgement& judgement, const LspRecord& lsp,
                    std::span<const LeafRecord* const> leaves);

} // namespace rsvp_attr
