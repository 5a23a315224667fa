#include "plugin/view/join_view.h"

#include "dissector/report/finding_text.h"
#include "plugin/view/lsp_view.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

void outline_mapping(Outline& outline, const MappingNews& news, const Address& receiver) {
    constexpr std::array families{"other", "MCAST-VPN", "MCAST-VPN", "MCAST-VPLS", "VPLS", "EVPN"};
    const char* family = families[number(news.family)];
    const Session session = news.tunnel.session();
    const std::uint32_t p2mp_id = session.endpoint.bytes().u32(0);
    const bool faulty = news.kind == MappingNews::Kind::treated_as_withdrawn;
    const bool withdrawn = faulty || news.kind == MappingNews::Kind::withdrawn;
    const auto title = [&]() -> std::string {
        if (news.kind == MappingNews::Kind::malformed) {
            return "Mapping: its tunnel identifier cannot be read";
        }
        if (faulty) {
            return fmt::format("Mapping that {} must treat as withdrawn: P2MP ID {}, tunnel {}",
                               receiver.text(), p2mp_id, session.tunnel_id);
        }
        return fmt::format("Mapping {} {}: P2MP ID {}, tunnel {}, in {} {} route{}",
                           withdrawn ? "withdrawn from" : "sent to", receiver.text(), p2mp_id,
                           session.tunnel_id, news.count, family, news.count == 1 ? "" : "s");
    };
    const auto branch =
        outline.derive(withdrawn ? Field::mapping_withdrawal : Field::mapping, {}, 0).label(title).open();
    if (news.kind != MappingNews::Kind::malformed) {
        outline.derive(Field::mapping_session, {}, session_text(news.tunnel))
            .derive(Field::mapping_p2mp_id, {}, p2mp_id)
            .derive(Field::mapping_tunnel_id, {}, session.tunnel_id)
            .derive(Field::mapping_family, {}, family);
    }
}

} // namespace

std::string session_text(const TunnelId& tunnel) {
    const Session session = tunnel.session();
    return fmt::format("{}/{}/{}", session.endpoint.bytes().u32(0), session.tunnel_id,
                       session.extended_id.text());
}

void outline_join(Outline& outline, const Datagram& datagram, const Outcome& outcome,
                  const Network& network) {
    for (const LeafSnapshot& snapshot : outcome.snapshots) {
        const Bytes bytes = datagram.payload.captured;
        const LspIndex lsp = snapshot.subject.lsp;
        const auto branch = outline.derive(Field::ping_lsp, bytes, lsp)
                                .label([&] { return lsp_identity(network.lsp(lsp)); })
                                .open();
        if (snapshot.repeated_from != no_frame) {
            outline.derive(Field::ping_request_in, bytes, snapshot.repeated_from);
        }
        if (snapshot.subject.leaf != no_leaf) {
            outline.derive(Field::verdict_ping, bytes, name_of(snapshot.status.ping));
        }
        outline.set_summary(fmt::format(", ping of LSP {}", lsp));
    }
    for (const MappingNews& news : outcome.mappings) {
        outline_mapping(outline, news, datagram.destination);
    }
}

void outline_traffic(Outline& outline, const LabelOnHop& key, Frame frame, Bytes bytes,
                     const Network& network) {
    network.grants().each_at(key, frame, [&](GrantIndex index) {
        const Grant& grant = network.grants()[index];
        const auto branch = outline.derive(Field::traffic_lsp, bytes, grant.lsp)
                                .label([&] { return lsp_identity(network.lsp(grant.lsp)); })
                                .open();
        const std::string name = tunnel_name(network, grant.lsp, NameIndex::of_lsp, frame);
        if (!name.empty()) {
            outline.derive(Field::traffic_name, bytes, name);
        }
        outline.derive(Field::traffic_resv_in, bytes, grant.resv_in);
        outline.set_summary(fmt::format(", traffic of LSP {}", grant.lsp));
    });
}

} // namespace rsvp_attr
