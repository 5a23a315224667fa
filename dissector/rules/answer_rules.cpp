// The rules that hold a Resv against its Path, leaf by leaf.
#include "dissector/rules/visit.h"
#include "dissector/wire/rsvp/egress.h"

namespace rsvp_attr {
namespace {

/// One leaf of a Resv, with the Path that it answers if that was seen.
class Answer {
public:
    Answer(Visit& visit, Mention& mention)
        : visit_(visit), mention_(mention), leaf_(visit.network.leaf(mention.subject.leaf)),
          descriptor_(visit.message.descriptors[mention.descriptor]),
          route_(visit.message.route(visit.message.leaves[mention.named_leaf].recorded_route)),
          path_(leaf_.answered_link(visit.datagram.destination)),
          asked_(path_ != nullptr ? path_->request.asked() : 0) {}

    void judge() {
        if (path_ != nullptr) {
            mention_.pairing = visit_.add_paired_frame(path_->frame);
            visit_.outcome.answered_slots.push_back(path_->slot);
        }
        if (route_ != nullptr && !route_->sound()) {
            return;
        }
        const auto hops = route_ != nullptr ? visit_.message.hops_of(*route_) : std::span<const Hop>{};
        const std::optional<Egress> egress = find_egress(hops, leaf_.address);
        mention_.label = egress ? egress_label(*egress) : presumed_label();
        if (visit_.tracking()) {
            if (egress) {
                judge_echo(*egress);
            } else {
                judge_silence(hops.empty() ? Cause::no_route : Cause::path_key);
            }
        }
        if (!keeps_label()) {
            leaf_.status.label = mention_.label;
            leaf_.label_link = visit_.datagram.destination;
        }
    }

private:
    /// A generalized, ATM or Frame Relay label of 0, 2 or 3 is a port, a timeslot or a circuit.
    [[nodiscard]] bool is_null(const Label& label) const {
        const LabelKind kind = path_ != nullptr ? path_->label_kind : LabelKind::mpls;
        const bool mpls =
            label.ctype == 1 ? kind != LabelKind::atm_or_frame_relay : kind == LabelKind::generalized_packet;
        return label.numeric() && mpls && find_named(null_labels, label.value()) != nullptr;
    }

    [[nodiscard]] EgressLabel reading(const Label& label, EgressLabel::Source source) const {
        if (!label.numeric()) {
            return {};
        }
        return {label.value(), static_cast<std::uint16_t>(label.bytes.offset()), source, is_null(label)};
    }

    [[nodiscard]] bool sent_by(const Egress& egress) const {
        return route_->object_class == class_rro && egress.transit.empty();
    }

    [[nodiscard]] EgressLabel egress_label(const Egress& egress) const {
        // Under egress control, the egress records its outgoing label (RFC 4003 section 2.2).
        const Label recorded = path_ != nullptr && path_->egress_control ? Label{} : egress.label();
        const bool use_object = sent_by(egress) && descriptor_.label.present() && !is_null(recorded);
        return reading(use_object ? descriptor_.label : recorded, EgressLabel::Source::route);
    }

    [[nodiscard]] bool has_no_route() const { return route_ == nullptr && descriptor_.rro == none; }

    [[nodiscard]] EgressLabel presumed_label() const {
        const bool from_egress = is_null(descriptor_.label) || visit_.sender() == leaf_.address;
        return has_no_route() && from_egress ? reading(descriptor_.label, EgressLabel::Source::presumed)
                                             : EgressLabel{};
    }

    /// A Resv that shows no label is no evidence against the one that another link showed.
    [[nodiscard]] bool keeps_label() const {
        return mention_.label.source == EgressLabel::Source::unknown &&
               leaf_.label_link != visit_.datagram.destination;
    }

    [[nodiscard]] bool settling() const { return path_->settling(visit_.datagram.time); }

    /// Findings name the leaf, and cite the Path that made the request, unless they say otherwise.
    void report(Bytes where, Finding finding) {
        finding.router = finding.router.known() ? finding.router : leaf_.address;
        if (finding.cited == 0 && path_ != nullptr) {
            finding.cited = path_->request_frame;
        }
        visit_.report(mention_.subject, where, finding);
    }

    void conclude(FlagWord flag, Verdict verdict) {
        if (path_ == nullptr) {
            verdict = Verdict::unknown;
        } else if ((asked_ & flag) == 0) {
            if ((leaf_.asked(visit_.datagram.time) & flag) != 0) {
                return; // The flag was lost on the way here; the verdict belongs to the link that has it.
            }
            verdict = Verdict::not_requested;
        }
        leaf_.status.on(flag) = verdict;
        leaf_.answer_frame = unmet(verdict) ? visit_.datagram.frame : leaf_.answer_frame;
    }

    void judge_silence(Cause cause) {
        const bool popped = (asked_ & flag_non_php) != 0 && has_no_route() && is_null(descriptor_.label);
        if (popped) {
            report(descriptor_.label.bytes, {.rule = Rule::non_php_unacknowledged,
                                             .cause = Cause::no_route,
                                             .router = visit_.sender(),
                                             .value = descriptor_.label.value()});
        }
        if (asked_ != 0 && (cause == Cause::path_key || path_->had_rro)) {
            report(
                route_ != nullptr ? route_->object : descriptor_.sender_object,
                {.rule = Rule::egress_unknown, .cause = cause, .router = visit_.sender(), .value = asked_});
        }
        conclude(flag_non_php, popped ? Verdict::unacknowledged : Verdict::unknown);
        conclude(flag_oob, Verdict::unknown);
    }

    void judge_echo(const Egress& egress) {
        const FlagWord echoed = reported_flags(egress.hops);
        check_transit(egress);
        for (const FlagWord flag : judged_flags) {
            if ((echoed & flag) != 0) {
                conclude(flag, flag == flag_non_php ? check_label(egress) : Verdict::acknowledged);
            } else {
                conclude(flag, (asked_ & flag) != 0 ? explain_missing_echo(egress, flag) : Verdict::unknown);
            }
        }
        if (const FlagWord unasked = echoed & rfc6511_flags & ~asked_; unasked != 0 && path_ != nullptr) {
            report(egress.bytes(), {.rule = Rule::echo_unrequested, .value = unasked});
        }
        const FlagWord shown = reported_flags(egress.firm()) & rfc6511_flags;
        if (shown != 0) {
            visit_.network.learn(leaf_.address, egress.hops.back().address(), shown, visit_.datagram.frame);
            visit_.findings.report_limits();
        }
    }

    /// On a P2MP LSP, a transit router may be a leaf too.
    void check_transit(const Egress& egress) {
        const auto echoes = [](const Hop& hop) {
            return !hop.hidden() && (hop.flags() & rfc6511_flags) != 0;
        };
        const auto hop = std::ranges::find_if(egress.transit, echoes);
        if (hop != egress.transit.end() && !descriptor_.key.p2mp) {
            report(hop->attributes, {.rule = Rule::echo_from_transit,
                                     .router = hop->address(),
                                     .value = hop->flags() & rfc6511_flags});
        }
    }

    /// Why an echo with a NULL label does not prove a violation.
    [[nodiscard]] Cause doubt(const Egress& egress) const {
        if (path_ == nullptr) {
            return Cause::no_path;
        }
        if (settling()) {
            return Cause::settling;
        }
        if ((path_->request.flags & reported_flags(egress.hops) & flag_stitching) != 0) {
            return Cause::stitching;
        }
        const bool only_joined = (reported_flags(egress.firm()) & flag_non_php) == 0;
        return only_joined && !is_null(egress.hops.front().label) ? Cause::joined_hop : Cause::plain;
    }

    /// The egress has echoed non-PHP, so it must have given a real label.
    Verdict check_label(const Egress& egress) {
        if (path_ != nullptr && (asked_ & flag_non_php) == 0) {
            return Verdict::not_requested;
        }
        if (!mention_.label.null) {
            const LeafStatus& before = leaf_.status;
            const bool null_elsewhere =
                keeps_label() && before.label.null &&
                (before.non_php == Verdict::violated || before.non_php == Verdict::unknown);
            return null_elsewhere ? before.non_php : Verdict::acknowledged;
        }
        const Cause cause = doubt(egress);
        report(visit_.datagram.payload.captured.sub(mention_.label.offset, 4),
               {.rule = cause == Cause::plain ? Rule::null_label : Rule::null_label_suspected,
                .cause = cause,
                .value = mention_.label.value});
        return cause == Cause::plain ? Verdict::violated : Verdict::unknown;
    }

    Verdict explain_missing_echo(const Egress& egress, FlagWord flag) {
        const bool obliged = sent_by(egress) && (path_->request.in_class_197 & flag) != 0 &&
                             path_->hop == visit_.datagram.destination && path_->had_rro && !settling();
        const std::uint32_t shown_in =
            obliged ? visit_.network.knowledge(leaf_.address, egress.hops.back().address()).of(flag) : 0;
        if (shown_in != 0) {
            report(egress.bytes(), {.rule = Rule::echo_omitted, .value = flag, .detail = shown_in});
            return Verdict::violated;
        }
        report(egress.bytes(),
               {.rule = flag == flag_non_php ? Rule::non_php_unacknowledged : Rule::oob_unacknowledged});
        return Verdict::unacknowledged;
    }

    Visit& visit_;
    Mention& mention_;
    Leaf& leaf_;
    const Descriptor& descriptor_;
    const Route* route_;
    const Link* path_;
    FlagWord asked_;
};

} // namespace

void judge_answers(Visit& visit) {
    for (Mention& mention : visit.mentions()) {
        if (mention.subject.leaf != none) {
            Answer(visit, mention).judge();
        }
    }
}

} // namespace rsvp_attr
