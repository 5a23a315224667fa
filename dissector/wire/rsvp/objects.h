// The walk over one message's objects (RFC 2205 section 3.1.2).
#pragma once

#include "dissector/wire/rsvp/message.h"

namespace rsvp_attr {

/// Decodes `captured`, the start of a message body of `length` bytes, into `message`, whose head has been
/// reset and given its type. What stands before a fault is kept.
void read_objects(Bytes captured, std::size_t length, Message& message);

} // namespace rsvp_attr
