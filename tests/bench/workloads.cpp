#include "tests/bench/workloads.h"

#include "dissector/state/settings.h"
#include "tests/support/rule_cases.h"

#include <fmt/format.h>

#include <fstream>

namespace rsvp_attr::test {
namespace {

Tunnel numbered(unsigned number) {
    return {.id = number % 0x10000, .lsp_id = 1 + number / 0x10000, .name = fmt::format("tunnel-{}", number)};
}

std::string host(unsigned number) {
    return fmt::format("10.{}.{}.{}", number >> 16 & 0xFF, number >> 8 & 0xFF, number & 0xFF);
}

template <typename Write>
void write_pcap(const std::filesystem::path& path, Write&& write) {
    std::ofstream file(path, std::ios::binary);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    PcapWriter writer(file);
    write(writer);
    file.flush();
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

void write_capture(const std::filesystem::path& path, const Workload& workload) {
    write_pcap(path,
               [&](PcapWriter& writer) { workload([&](const Packet& packet) { writer.add(packet); }); });
}

void write_capture_without_rsvp(const std::filesystem::path& path, unsigned packets) {
    const Octets packet = in_udp(resv().raw(Octets(160)), 40'001);
    write_pcap(path, [&](PcapWriter& writer) {
        for (unsigned count = 0; count < packets; ++count) {
            writer.add(packet);
        }
    });
}

} // namespace rsvp_attr::test
