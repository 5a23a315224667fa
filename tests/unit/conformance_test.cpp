// docs/conformance.md is written by hand, so it is held against the catalogue.
#include "dissector/rules/catalog.h"
#include "tests/support/catch.h"

#include <fstream>
#include <set>
#include <sstream>

namespace rsvp_attr::test {
namespace {

std::string conformance_page() {
    std::ostringstream page;
    page << std::ifstream(RSVP_ATTR_SOURCE_DIR "/docs/conformance.md").rdbuf();
    return page.str();
}

/// The words in code type that have the form of a rule's id.
std::set<std::string> ids_in_code_type(const std::string& page) {
    std::set<std::string> ids;
    std::istringstream text(page);
    for (std::string prose, code; std::getline(text, prose, '`') && std::getline(text, code, '`');) {
        if (!code.empty() &&
            code.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string::npos) {
            ids.insert(code);
        }
    }
    return ids;
}

} // namespace

TEST_CASE("the conformance page names only rules that exist, and links to them") {
    const std::string page = conformance_page();
    const std::set<std::string> ids = ids_in_code_type(page);
    REQUIRE(!ids.empty());
    for (const std::string& id : ids) {
        INFO(id);
        CHECK(rule_named(id).has_value());
        const bool linked =
            page.find(std::string("`](rules.md#").append(id).append(")")) != std::string::npos;
        CHECK(linked);
    }
}

TEST_CASE("the conformance page names every rule that cites its RFCs") {
    const std::set<std::string> ids = ids_in_code_type(conformance_page());
    for (const RuleInfo& rule : all_rules()) {
        const std::string_view reference = rule.reference;
        for (const char* rfc : {"4420", "5420", "6511"}) {
            INFO(rule.id << " cites RFC " << rfc);
            CHECK((reference.find(rfc) == std::string_view::npos || ids.contains(rule.id)));
        }
    }
}

} // namespace rsvp_attr::test
