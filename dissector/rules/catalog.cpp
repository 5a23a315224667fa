#include "dissector/rules/catalog.h"

#include "dissector/rules/checks/all.h"

#include <array>
#include <sstream>
#include <utility>

namespace rsvp_attr {
namespace {

template <Rule Which>
constexpr RuleInfo entry() {
    RuleInfo filled = Definition<Which>::info;
    filled.rule = Which;
    return filled;
}

constexpr auto table = []<std::size_t... Index>(std::index_sequence<Index...>) {
    return std::array{entry<static_cast<Rule>(Index)>()...};
}
(std::make_index_sequence<rule_count>());

} // namespace

std::string Prose::text() const {
    std::istringstream words(lines_);
    std::string line;
    for (std::string word; words >> word;) {
        line += (line.empty() ? "" : " ") + word;
    }
    return line;
}

std::span<const RuleInfo, rule_count> all_rules() {
    return table;
}

const RuleInfo& info(Rule rule) {
    return table[static_cast<std::size_t>(rule)];
}

std::optional<Rule> rule_named(std::string_view id) {
    for (const RuleInfo& each : table) {
        if (id == each.id) {
            return each.rule;
        }
    }
    return std::nullopt;
}

const char* name_of(Severity severity) {
    constexpr std::array names{"note", "warning", "error"};
    return names[static_cast<std::size_t>(severity)];
}

} // namespace rsvp_attr
