// The files under page/, which the build turns into strings.
#pragma once

namespace rsvp_attr {

extern const char* const page_template;
extern const char* const page_style;
extern const char* const page_script;

} // namespace rsvp_attr
