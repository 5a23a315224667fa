// Outlines attribute objects, their TLVs and their flags.
#pragma once

#include "dissector/wire/rsvp/message.h"
#include "plugin/view/outline.h"

namespace rsvp_attr {

/// More than subobject 5 can hold, and few enough to leave room in the tree for what follows.
inline constexpr std::size_t max_bits_listed = 2048;

/// The first few flags that are set, by name; or "no flags".
std::string flags_summary(Bytes flags);
/// The flags of each Flags TLV, and the other TLVs by name.
std::string tlvs_summary(const TlvList& tlvs);

void outline_flags(Outline& outline, Bytes flags, const FlagFields& fields);
void outline_tlvs(Outline& outline, const TlvList& tlvs);
void outline_object(Outline& outline, const AttributeObject& object);

} // namespace rsvp_attr
