#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {

void add_ping_cases(RuleCases& cases) {
    using enum Rule;
    const Packet grant = resv().on(last_link).from_egress({}, real_label);
    cases.fires(ping_label_mismatch, "another label",
                {grant, ping({99}).after(5).gives({ping_label_mismatch})});
    cases.fires(ping_label_mismatch, "popped",
                branch(both) + Script{ping({}, tree).after(5).gives({ping_label_mismatch})});
    cases.silent(ping_label_mismatch, "the label is new", {grant, ping({}).after(4.9)});
    cases.silent(ping_label_mismatch, "under a bypass label", {grant, ping({99, real_label}).after(9)});
    cases.silent(ping_label_mismatch, "on another link", {grant, ping({99}).on(1).after(9)});
    cases.silent(ping_label_mismatch, "popped as agreed",
                 {resv().on(last_link).from_egress({}, implicit_null), ping({}).after(9)});

    const Packet late = ping({real_label}).after(9);
    cases.fires(ping_failed, "no label entry", {grant, late, ping_reply(11).gives({ping_failed})});
    cases.silent(ping_failed, "a traceroute's hop", {grant, late, ping_reply(8)});
    cases.silent(ping_failed, "the LSP has just come up", {grant, ping({real_label}), ping_reply(11)});
    cases.silent(ping_failed, "the LSP is down", {grant, resv_tear().on(last_link), late, ping_reply(11)});
}

} // namespace rsvp_attr::test
