// The files of the project that are generated from its tables and scenarios.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace rsvp_attr::test {

/// Their contents, by path from the top of the project.
std::map<std::filesystem::path, std::string> generated_files();

} // namespace rsvp_attr::test
