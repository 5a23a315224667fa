#include "tests/bench/workloads.h"

#include "dissector/state/settings.h"
#include "tests/support/bgp.h"
#include "tests/support/failures.h"
#include "tests/support/rule_cases.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

namespace rsvp_attr::test {
namespace {

Tunnel numbered(unsigned number) {
    return {.id = number % 0x10000, .lsp_id = 1 + number / 0x10000, .name = fmt::format("tunnel-{}", number)};
}

std::string host(unsigned number) {
    return fmt::format("10.{}.{}.{}", number >> 16 & 0xFF, number >> 8 & 0xFF, number & 0xFF);
}

} // namespace

Workload refreshes(unsigned lsps, unsigned messages) {
    return [=](const Sink& sink) {
        const double gap = 15.0 / lsps;
        for (unsigned pair = 0; pair < messages / 2; ++pair) {
            const Tunnel tunnel = numbered(pair % lsps);
            sink(path(tunnel).requesting(both).after(gap));
            sink(resv(tunnel).from_egress(both, 16 + pair % lsps).after(gap));
        }
    };
}

Workload violations(unsigned messages) {
    return [=](const Sink& sink) {
        for (unsigned pair = 0; pair < messages / 2; ++pair) {
            sink(path(numbered(pair)).requesting(non_php).rro(echo({}) + at(near_end(0))));
            sink(resv(numbered(pair)).from_egress(non_php, implicit_null));
        }
    };
}

Workload p2mp_leaves(unsigned leaves, unsigned rounds) {
    return [=](const Sink& sink) {
        for (unsigned step = 0; step < 3 * rounds; ++step) {
            for (unsigned leaf = 0; leaf < leaves; ++leaf) {
                const Tunnel tunnel{.p2mp = true, .sub_group = leaf};
                if (step % 3 == 0) {
                    sink(path(tunnel).requesting(non_php).to_leaves({host(leaf)}));
                } else if (step % 3 == 1) {
                    sink(resv(tunnel)
                             .to_leaves({host(leaf)})
                             .ending_in(at(host(leaf)) + echo(non_php) + label(16)));
                } else {
                    sink(path_tear(tunnel));
                }
            }
        }
    };
}

Workload many_links(unsigned links) {
    return [=](const Sink& sink) {
        for (unsigned link = 0; link < links; ++link) {
            sink(path().requesting(link % 2 == 0 ? non_php : both).from(host(link)).after(0));
        }
    };
}

Workload crowded_links() {
    return [](const Sink& sink) {
        std::vector<std::string> leaves;
        for (unsigned leaf = 0; leaf < 8000; ++leaf) {
            leaves.push_back(host(leaf));
        }
        for (unsigned link = 0; link <= Settings{}.max_links_per_leaf; ++link) {
            sink(path(tree).requesting(link % 2 == 0 ? non_php : both).from(host(link)).to_leaves(leaves));
        }
    };
}

Workload stuffed(unsigned copies) {
    return [=](const Sink& sink) {
        Packet nested = path();
        for (int depth = 0; depth < 8000; ++depth) {
            nested = bundle({nested});
        }
        for (unsigned copy = 0; copy < copies; ++copy) {
            sink(path().with(attributes(tlv(1, Octets(64'000, 0xFF)))));
            sink(path().with(attributes(tlv(1, Octets(4, 0xFF)).times(8000))));
            sink(resv().with(attributes({}).times(16'000)));
            sink(nested);
        }
    };
}

Workload field_capture(unsigned frames) {
    return [=](const Sink& sink) {
        const std::vector<std::tuple<bool, unsigned, Octets>> exchange{
            {true, 0x02, {}},
            {false, 0x12, {}},
            {true, 0x10, {}},
            {true, 0x18, chars("GET /index.html HTTP/1.1\r\nHost: example.com\r\n\r\n")},
            {false, 0x18, chars("HTTP/1.1 200 OK\r\nContent-Length: 600\r\n\r\n") + Octets(300, 'x')},
            {false, 0x18, Octets(300, 'x')},
            {true, 0x10, {}},
            {true, 0x11, {}},
            {false, 0x11, {}},
            {true, 0x10, {}}};
        Packet carried = traffic({16}).after(0.001);
        for (unsigned flow = 0; flow < frames / 10; ++flow) {
            if (flow % 20 == 0) {
                const unsigned lsp = flow / 20 % 200;
                sink(path(numbered(lsp)).on(last_link).requesting(both));
                sink(resv(numbered(lsp)).on(last_link).from_egress(both, 16 + lsp));
            }
            const std::array<std::string, 2> ends{"198.51.100.80", host(flow)};
            const std::array ports{u16(80), u16(32'768 + flow % 28'000)};
            std::array<std::size_t, 2> next{};
            for (const auto& [from_client, flags, data] : exchange) {
                const std::size_t from = from_client ? 1 : 0;
                sink(carried.as_ip(6, ends[from], ends[1 - from],
                                   ports[from] + ports[1 - from] + u32(next[from]) + u32(next[1 - from]) +
                                       u16(0x5000 | flags) + u16(65'535) + u32(0) + data));
                next[from] += data.size() + ((flags & 3) != 0 ? 1 : 0);
            }
        }
    };
}

Workload bgp_updates(unsigned updates, bool with_tunnels) {
    return [=](const Sink& sink) {
        Peering peering;
        std::ranges::for_each(peering.open() + branch(both), sink);
        for (unsigned count = 0; count < updates; ++count) {
            sink(peering
                     .send(Advert{.distinguisher = count}.announce(
                         with_tunnels ? std::optional(u32(count) + Octets(8)) : std::nullopt))
                     .after(0));
        }
    };
}

Workload summary_refreshes(unsigned lsps, unsigned rounds) {
    return [=](const Sink& sink) {
        Script round;
        std::vector<unsigned> ids;
        for (unsigned lsp = 0; lsp < lsps; ++lsp) {
            sink(path(numbered(lsp)).on(last_link).requesting(both).with_id(lsp).after(0));
            sink(resv(numbered(lsp))
                     .on(last_link)
                     .from_egress(both, 16 + lsp % 1'000'000)
                     .with_id(lsp)
                     .after(0));
            ids.push_back(lsp);
            if (ids.size() == 360 || lsp + 1 == lsps) {
                round.insert(round.end(), {refresh_paths(ids).on(last_link).after(round.empty() ? 30 : 0),
                                           refresh_resvs(ids).on(last_link).after(0)});
                ids.clear();
            }
        }
        for (unsigned count = 0; count < rounds; ++count) {
            std::ranges::for_each(round, sink);
        }
    };
}

Workload hellos(unsigned links, unsigned rounds) {
    return [=](const Sink& sink) {
        for (unsigned round = 0; round < rounds; ++round) {
            for (unsigned link = 0; link < links; ++link) {
                sink(hello_down().on(link).after(link == 0 ? 9 : 0));
                sink(hello_up().on(link).after(0));
                if (round % 3 == 0) {
                    sink(path(numbered(link)).on(link).after(0));
                    sink(resv(numbered(link)).on(link).after(0));
                }
            }
        }
    };
}

Workload mass_failure(unsigned tunnels, unsigned times) {
    return [=](const Sink& sink) {
        for (unsigned round = 0; round <= times; ++round) {
            sink(hello_up(22 + round).after(1));
            for (unsigned tunnel = 0; tunnel < tunnels; ++tunnel) {
                sink(path(numbered(tunnel)).after(0));
                sink(resv(numbered(tunnel)).after(0));
            }
            sink(hello_up(22 + round).after(9));
        }
    };
}

Workload many_routers(unsigned routers) {
    return [=](const Sink& sink) {
        for (unsigned router = 0; router < routers; ++router) {
            const std::string first = host(2 * router);
            const std::string second = host(2 * router + 2);
            const Tunnel tunnel{.sender = first, .endpoint = host(2 * router + 4), .extended_id = first};
            const Octets last_hop = at(host(2 * router + 3));
            sink(path(tunnel).from(first).ero(at(host(2 * router + 1)) + last_hop).rro(at(first)).after(0));
            sink(path(tunnel).from(second).ero(last_hop).rro(at(second) + at(first)).after(0));
            const Packet refusal = path_err(24, 5, tunnel).error(24, 5, host(2 * router + 3));
            sink(Packet(refusal).as_ip(46, host(2 * router + 1), first, refusal.message()).after(0));
        }
    };
}

Workload many_attributes(unsigned paths) {
    return [=](const Sink& sink) {
        for (unsigned count = 0; count < paths; ++count) {
            sink(path().with(attributes(tlv(900, u32(count)))).after(0));
        }
    };
}

Workload stalled_sessions(unsigned sessions, unsigned bytes) {
    return [=](const Sink& sink) {
        const Octets half = bgp_message(2, Octets(std::size_t{2} * bytes)).slice(0, bytes);
        for (unsigned count = 0; count < sessions; ++count) {
            sink(Peering(host(count)).send(half));
        }
    };
}

Workload labels_and_pings(unsigned labels, unsigned pings) {
    return [=](const Sink& sink) {
        const std::array grants{resv().raw(resv().with_label(16).message()),
                                resv().raw(resv().with_label(17).message())};
        for (unsigned count = 0; count < labels; ++count) {
            sink(grants[count % 2]);
        }
        for (unsigned count = 0; count < pings; ++count) {
            sink(ping({}, {}, count).after(0));
        }
    };
}

void write_capture(const std::filesystem::path& path, const Workload& workload) {
    std::ofstream file(path, std::ios::binary);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    PcapWriter writer(file);
    workload([&](const Packet& packet) { writer.add(packet); });
    file.flush();
}

} // namespace rsvp_attr::test
