// Takes the captures through tshark.
#pragma once

#include "command/judgement.h"

namespace rsvp_attr {

/// `self` is this program's argv[0]. A problem with one capture, or with tshark, still leaves a judgement.
std::vector<Judgement> judge_all(const Options& options, const char* self);

} // namespace rsvp_attr
