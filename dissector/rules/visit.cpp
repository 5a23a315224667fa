#include "dissector/rules/visit.h"

namespace rsvp_attr {

void Visit::begin(const Datagram& next) {
    if (next.frame != datagram.frame) {
        findings_in_frame_ = 0;
        rules_in_frame_.reset();
    }
    datagram = next;
    datagram.time = std::clamp(next.time, -max_time, max_time);
    first_slot_ += static_cast<std::uint32_t>(outcome.paired_frames.size());
    outcome.clear();
}

void Visit::identify() {
    first_mention_ = outcome.mentions.size();
    lsps_.assign(message.descriptors.size(), none);
    leaves_.assign(message.leaves.size(), none);
    for (std::size_t index = 0; index < message.descriptors.size(); ++index) {
        const Descriptor& descriptor = message.descriptors[index];
        if (!descriptor.names_lsp()) {
            continue;
        }
        const std::uint32_t lsp = lsps_[index] = network.lsp_index(descriptor.key);
        if (lsp == none) {
            report_limit(Cause::lsp_limit, network.settings().max_lsps);
            continue;
        }
        if (Lsp& named = network.lsp(lsp); named.name_frame == 0 && !message.name.empty()) {
            named.name = message.name.chars();
            named.name_frame = datagram.frame;
        }
        const Mention bare{.subject = {lsp, none},
                           .message = static_cast<std::uint16_t>(outcome.messages),
                           .descriptor = static_cast<std::uint16_t>(index)};
        const std::size_t before = outcome.mentions.size();
        for (std::uint32_t at = descriptor.first_leaf; at < descriptor.first_leaf + descriptor.leaf_count;
             ++at) {
            leaves_[at] = network.leaf_index(lsp, message.leaves[at].address());
            if (leaves_[at] == none) {
                report_limit(Cause::leaf_limit, network.settings().max_leaves);
                continue;
            }
            if (message.type == msg_path && message.whole() && !message.name.empty()) {
                network.name_leaf(network.leaf(leaves_[at]), message.name.chars());
            }
            Mention& mention = outcome.mentions.emplace_back(bare);
            mention.subject.leaf = leaves_[at];
            mention.named_leaf = static_cast<std::uint16_t>(at);
        }
        if (outcome.mentions.size() == before) {
            outcome.mentions.push_back(bare);
        }
    }
}

Subject Visit::subject(std::uint32_t descriptor, std::uint32_t leaf) const {
    const Descriptor& owner = message.descriptors[descriptor];
    if (!owner.key.p2mp) {
        leaf = owner.first_leaf;
    }
    return {lsps_[descriptor], leaf == none ? none : leaves_[leaf]};
}

std::uint16_t Visit::add_paired_frame(std::uint32_t frame) {
    if (frame == 0 || outcome.paired_frames.empty() || outcome.paired_frames.back() != frame) {
        outcome.paired_frames.push_back(frame);
    }
    return static_cast<std::uint16_t>(outcome.paired_frames.size() - 1);
}

void Visit::report(Subject about, Bytes where, Finding finding) {
    if (message.cut && info(finding.rule).severity == Severity::error) {
        return; // No router is accused on part of a message.
    }
    // Past the limit, a rule's first finding is still kept, so that a flood of notes cannot hide an error.
    const auto rule = static_cast<std::size_t>(finding.rule);
    if (findings_in_frame_ >= max_findings_per_frame && rules_in_frame_[rule]) {
        return report_limit(Cause::finding_limit, max_findings_per_frame);
    }
    ++findings_in_frame_;
    rules_in_frame_[rule] = true;
    finding.subject = about;
    finding.name = about.leaf != none ? network.leaf(about.leaf).status.name : NameIndex::of_lsp;
    finding.offset = static_cast<std::uint16_t>(where.offset());
    finding.length = static_cast<std::uint16_t>(where.size());
    if (!finding.router.known()) {
        finding.router = sender();
    }
    outcome.findings.push_back(finding);
}

void Visit::report_limit(Cause limit, std::uint32_t value) {
    if (std::ranges::find(limits_reported_, limit) == limits_reported_.end()) {
        limits_reported_.push_back(limit);
        outcome.findings.push_back({.rule = Rule::state_limit, .cause = limit, .value = value});
    }
}

Bytes request_bytes(const Message& message) {
    for (const AttributeObject& object : message.attributes) {
        if (!object.duplicate && (object.tlvs.flags() & rfc6511_flags) != 0) {
            return object.object;
        }
    }
    return message.bytes.sub(0, 8);
}

} // namespace rsvp_attr
