#include "dissector/rules/visit.h"

#include "dissector/state/numbering.h"

namespace rsvp_attr {

void Visit::begin(const Datagram& next) {
    if (next.frame != datagram.frame) {
        findings.begin_frame();
    }
    datagram = next;
    datagram.time = std::clamp(next.time, -max_time, max_time);
    first_slot_ += static_cast<std::uint32_t>(outcome.paired_frames.size());
    outcome.clear();
}

void Visit::identify() {
    first_mention_ = outcome.mentions.size();
    number_lsps(network, message, datagram.frame, numbering_);
    findings.report_limits();
    for (std::size_t index = 0; index < message.descriptors.size(); ++index) {
        const Descriptor& descriptor = message.descriptors[index];
        const LspIndex lsp = numbering_.lsps[index];
        if (lsp == no_lsp) {
            continue;
        }
        const Mention bare{.subject = {lsp, none},
                           .message = static_cast<std::uint16_t>(outcome.messages),
                           .descriptor = static_cast<std::uint16_t>(index)};
        const std::size_t before = outcome.mentions.size();
        for (std::uint32_t at = descriptor.first_leaf; at < descriptor.first_leaf + descriptor.leaf_count;
             ++at) {
            if (numbering_.leaves[at] == no_leaf) {
                continue;
            }
            Mention& mention = outcome.mentions.emplace_back(bare);
            mention.subject.leaf = numbering_.leaves[at];
            mention.named_leaf = static_cast<std::uint16_t>(at);
        }
        if (outcome.mentions.size() == before) {
            outcome.mentions.push_back(bare);
        }
    }
}

Subject Visit::subject(std::uint32_t descriptor, std::uint32_t leaf) const {
    return arrival().subject(descriptor, leaf);
}

std::uint16_t Visit::add_paired_frame(std::uint32_t frame) {
    if (frame == 0 || outcome.paired_frames.empty() || outcome.paired_frames.back() != frame) {
        outcome.paired_frames.push_back(frame);
    }
    return static_cast<std::uint16_t>(outcome.paired_frames.size() - 1);
}

void Visit::report(Subject about, Bytes where, Finding finding) {
    Reporter(findings, arrival(), about).add(where, finding, finding.router);
}

} // namespace rsvp_attr
