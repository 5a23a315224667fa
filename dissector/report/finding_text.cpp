#include "dissector/report/finding_text.h"

#include "dissector/report/router_names.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

std::string lsp_text(const Finding& finding, const Network& network, Frame frame,
                     const RouterNames& routers) {
    const Subject subject = finding.subject;
    if (subject.lsp == no_lsp) {
        return "an unidentified LSP";
    }
    const Lsp& lsp = network.lsp(subject.lsp);
    const std::string name = tunnel_name(network, subject.lsp, finding.name, frame, name_in_sentence);
    if (!name.empty()) {
        return fmt::format("\"{}\"{}", name, network_suffix(lsp.key->network));
    }
    return fmt::format("tunnel {} LSP {} from {}{}", lsp.key->session.tunnel_id, lsp.key->lsp_id,
                       routers.text(lsp.key->sender), network_suffix(lsp.key->network));
}

} // namespace

std::string tunnel_name(const Network& network, LspIndex lsp, NameIndex name, Frame frame,
                        std::size_t max_size) {
    return network.lsp(lsp).name_frame <= frame ? printable(network.lsps().name(lsp, name), max_size) : "";
}

std::string with_reference(const std::string& text, const RuleInfo& rule) {
    return *rule.reference == '\0' ? text : fmt::format("{} [{}]", text, rule.reference);
}

RouterList suspects_of(const Finding& finding, const Network& network) {
    if (finding.suspects != no_suspects) {
        return network.suspects(finding.suspects);
    }
    return finding.suspect().known() ? RouterList{finding.suspect()} : RouterList{};
}

std::string finding_text(const Finding& finding, const Network& network, Frame frame) {
    const Subject subject = finding.subject;
    const bool one_of_many = subject.leaf != no_leaf && network.lsp(subject.lsp).key->p2mp;
    const RouterNames routers(network, subject.lsp != no_lsp ? network.lsp(subject.lsp).key->network
                                                             : provider_network);
    Names names{routers.text(finding.router),
                routers.text(finding.other_router),
                lsp_text(finding, network, frame, routers),
                one_of_many ? " to " + routers.text(network.leaf(subject.leaf).address) : "",
                {},
                {}};
    names.tunnel = names.lsp.starts_with('"') ? "Tunnel " + names.lsp : "T" + names.lsp.substr(1);
    names.suspects = routers.texts(suspects_of(finding, network));
    return with_reference(finding.sentence(names), info(finding.rule));
}

} // namespace rsvp_attr
