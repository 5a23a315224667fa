#include "tests/support/generated.h"

#include "plugin/view/fields.h"
#include "tests/support/pcap.h"
#include "tests/support/scenarios.h"

#include <fmt/format.h>

namespace rsvp_attr::test {
namespace {

std::string notice(const char* source) {
    return fmt::format("<!-- Generated from {} by: cmake --build build --target regenerate -->\n\n", source);
}

constexpr const char* rules_introduction = R"(# Rules

| Severity | Meaning |
|---|---|
| error | A violation that the capture proves. |
| warning | A request that went unmet, a suspected violation, or a harmless one. |
| note | Lawful, but it explains something. |

A finding repeats on every frame that shows it. Filter on one with `rsvp_attr.finding.<id>`. Within one object or
route, a rule about its contents fires once, at the first offence. [How a capture is judged](method.md) defines the
terms used here.

## What the errors assume

- The capture is of one address space, with no overlapping VRFs.
- The first Paths captured on two links do not fall either side of a change that is still spreading.
- For `null_label`: if the egress echoes unasked and the capture has not shown that, the request was neither withdrawn
  in a Path that the capture missed nor removed on a link that it does not cover.
- Between the egress and the captured link nearest to it, no router has rewritten what the egress recorded.
- A router does not lose a feature in mid-capture.
- An LSP that is stitched at its last hop does not use NULL as a dummy label.
- A message that has no checksum, or has INTEGRITY, was not damaged on its way to the capture.
)";

std::string rules_page() {
    constexpr std::array headings{
        "Encoding",    "One message", "A Resv against its Path", "Across links and time", "The mapping",
        "The traffic", "Tunnels"};
    std::string page = notice("dissector/rules/checks/") + rules_introduction;
    page += "\n## All rules\n\n| Rule | Severity | Summary |\n|---|---|---|\n";
    for (const RuleInfo& rule : all_rules()) {
        page += fmt::format("| [`{0}`](#{0}) | {1} | {2} |\n", rule.id, name_of(rule.severity), rule.summary);
    }
    for (std::size_t scope = 0; scope < headings.size(); ++scope) {
        page += fmt::format("\n## {}\n", headings[scope]);
        for (const RuleInfo& rule : all_rules()) {
            if (static_cast<std::size_t>(rule.scope) == scope) {
                page += fmt::format("\n### {}\n\n**{}**{}{}. {}\n\n- **Look at:** {}\n- **Check:** {}\n- "
                                    "**Look-alikes:** {}\n",
                                    rule.id, name_of(rule.severity), *rule.reference != '\0' ? ", " : "",
                                    rule.reference, rule.meaning.text(), rule.router.text(),
                                    rule.advice.text(), rule.lookalikes.text());
            }
        }
    }
    return page;
}

const char* type_name(FieldType type) {
    constexpr std::array names{"group",  "number", "number", "boolean", "boolean", "boolean", "bytes",
                               "string", "IPv4",   "IPv6",   "frame",   "frame",   "frame",   "time"};
    static_assert(names.size() == static_cast<std::size_t>(FieldType::duration) + 1);
    return names[static_cast<std::size_t>(type)];
}

std::string fields_page() {
    std::string page = notice("plugin/view/fields.cpp") + R"(# Fields

The protocol is `rsvp_attr`. Each [rule](rules.md) also has an expert field, `rsvp_attr.finding.<id>`.

| To find | Filter |
|---|---|
| Paths that ask for non-PHP | `rsvp.path && rsvp_attr.flags.non_php == 1` |
| Routes that echo it | `rsvp_attr.rro.non_php == 1` |
| Egresses that make the hop before them pop | `rsvp_attr.egress.label == 3` |
| Leaves that were let down | `rsvp_attr.verdict.non_php in {"unacknowledged", "violated"}` |
| LSPs that end in one subnet | `rsvp_attr.leaf.ipv4 == 192.0.2.0/24` |
| Messages of tunnels that are down | `rsvp_attr.tunnel.state == "down"` |
| The ends of outages of over 10 s | `rsvp_attr.outage.duration > 10` |
| LSPs that have failed | `rsvp_attr.state == "failed"` |
| Findings that name one router | `rsvp_attr.suspect.ipv4 == 192.0.2.14` |
| The packets that one LSP carries | `rsvp_attr.traffic.lsp == 0` |
| Any finding | `rsvp_attr.finding` |

| Field | Type | Meaning |
|---|---|---|
)";
    for (const FieldInfo& field : all_fields()) {
        const bool is_flag = field.field >= Field::first_flag;
        page += fmt::format("| `{}` | {} | {}{} |\n", field.filter, type_name(field.type),
                            is_flag ? field.title + ": " : "", field.description);
    }
    return page;
}

std::string expectations(const Script& script) {
    std::string text;
    for (std::size_t index = 0; index < script.size(); ++index) {
        for (const Rule rule : script[index].expected()) {
            text += fmt::format("{}{}: `{}`", text.empty() ? "" : ", ", index + 1, info(rule).id);
        }
    }
    return text.empty() ? "none" : text;
}

std::string captures_index() {
    std::string page = notice("tests/support/scenarios.cpp") + R"(# Test captures

These captures are generated by the project's own packet builder; no router sent them. The ingress is 192.0.2.11 and
the egress 192.0.2.14, with two transit routers between. The three links are 203.0.113.1 to .2, .11 to .12, and .21
to .22; a second leaf, 192.0.2.15, is reached over .31 to .32. The BGP route reflector is 192.0.2.99.

| File | Frames | What happens | Findings, by frame |
|---|---|---|---|
)";
    for (const Scenario& scenario : scenarios()) {
        page += fmt::format("| `{}` | {} | {} | {} |\n", scenario.file(), scenario.script.size(),
                            scenario.timeline, expectations(scenario.script));
    }
    return page;
}

} // namespace

std::map<std::filesystem::path, std::string> generated_files() {
    std::map<std::filesystem::path, std::string> files{{"docs/rules.md", rules_page()},
                                                       {"docs/fields.md", fields_page()},
                                                       {"test-captures/README.md", captures_index()}};
    for (const Scenario& scenario : scenarios()) {
        files["test-captures/" + scenario.file()] = pcap(scenario.script);
    }
    return files;
}

} // namespace rsvp_attr::test
