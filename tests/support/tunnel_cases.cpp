#include "tests/support/failures.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {

void add_tunnel_cases(RuleCases& cases) {
    using enum Rule;
    const Tunnel next{.lsp_id = 2};
    const Script greeted{hello_down(), hello_up()};
    cases.fires(setup_failed, "refused, and again",
                {path(), path_err(24, 5).gives({setup_failed}), path().after(30), path_err(24, 5)});
    cases.fires(setup_failed, "no answer from a neighbour that speaks",
                greeted + ending_with(repeated(3, 31, {path()}), {setup_failed}));
    cases.fires(setup_failed, "an ICMP error",
                {path(), unreachable(path(), far_end(1)).gives({setup_failed})});
    cases.fires(setup_failed, "an ICMP error that quotes 8 bytes",
                {path(), unreachable(path(), far_end(1), 8).gives({setup_failed})});
    const Packet v6 = path({.sender = "2001:db8::11", .endpoint = "2001:db8::14"});
    cases.fires(setup_failed, "an ICMPv6 error",
                {v6, unreachable(v6, far_end(1, true)).gives({setup_failed})});
    cases.silent(setup_failed, "an ICMP error for another tunnel",
                 {path(), unreachable(path(second_tunnel), far_end(1))});
    cases.silent(setup_failed, "a move is refused",
                 signalled() + Script{path(next), path_err(1, 2, next), path_tear(next)});
    cases.silent(setup_failed, "a Srefresh may hold the answer",
                 repeated(5, 31, {path(), refresh_resvs({9})}));

    cases.fires(tunnel_lost, "preempted",
                signalled() + Script{path_err(2, 5).gives({tunnel_lost}), resv_tear(), path_tear()});
    cases.fires(tunnel_lost, "the Resvs stop",
                signalled() + ending_with(repeated(6, 30, {path()}), {tunnel_lost}));
    cases.fires(tunnel_lost, "the neighbour restarts",
                signalled() + repeated(2, 9, greeted) +
                    Script{hello_up(23, 0).after(60).gives({tunnel_lost})});
    cases.silent(tunnel_lost, "it restarts gracefully",
                 signalled() + repeated(2, 9, {hello_up(22, 11, restart_cap(90'000, 90'000))}) +
                     Script{hello_up(23, 0).after(60)});
    cases.silent(tunnel_lost, "make-before-break", signalled() + signalled({0}, next) + Script{resv_tear()});
    cases.silent(tunnel_lost, "the capture pauses",
                 signalled() + Script{path().after(900), path().after(30)});

    cases.fires(one_sided_link, "nothing comes back",
                ending_with(repeated(3, 31, {path()}), {one_sided_link}));
    cases.silent(one_sided_link, "another link has the answer",
                 repeated(4, 31, signalled() + Script{path().on(1)}));
    cases.silent(one_sided_link, "copies of two Paths", {path(), path(), path().after(70), path()});

    cases.fires(running_on_backup, "a PathErr 25/3",
                signalled() + Script{path_err(25, 3).gives({running_on_backup}), path_err(25, 3)});
    cases.fires(running_on_backup, "protection in use",
                signalled() + Script{resv()
                                         .rro(hex("0108") + ip(far_end(0)) + hex("2003") + at(egress))
                                         .gives({running_on_backup})});
    cases.silent(running_on_backup, "protection available",
                 {path(), resv().rro(hex("0108") + ip(far_end(0)) + hex("2001") + at(egress))});

    const Script all = signalled({0, 1, 2});
    cases.fires(traffic_lost, "a black hole",
                all + repeated(15, 1, {in_tunnel_on(0), in_tunnel_on(1)}) +
                    Script{path().on(2).gives({traffic_lost})});
    cases.silent(traffic_lost, "a burst",
                 all + repeated(30, 0.1, {in_tunnel_on(0)}) + Script{path().on(1).after(20)});
    cases.silent(traffic_lost, "only the middle link lacks them",
                 all + repeated(15, 1, {in_tunnel_on(0), in_tunnel_on(2)}) + all);
    cases.silent(traffic_lost, "the later capture has stopped",
                 all + repeated(15, 1, {in_tunnel_on(0)}) + signalled());
}

} // namespace rsvp_attr::test
