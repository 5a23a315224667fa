#include "dissector/state/disputes.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

bool same_matter(const Contradiction& one, const Contradiction& other) {
    return one.about == other.about && one.against == other.against && one.by == other.by &&
           one.flags == other.flags && one.label == other.label &&
           one.change.attribute == other.change.attribute && one.change.how == other.change.how &&
           (one.about < Contradiction::About::recorded_attributes || one.router == other.router);
}

bool is_against_resv(const Contradiction& contradiction) {
    return contradiction.about >= Contradiction::About::resv_attributes;
}

/// What a contradiction is held against on `link`.
template <typename AnyLink>
auto& stood_on(AnyLink& link, const Contradiction& contradiction) {
    if (is_against_resv(contradiction)) {
        return link.resv.proof;
    }
    return contradiction.about == Contradiction::About::path_attributes ? link.path.attributes_proof
                                                                        : link.path.proof;
}

/// Without MESSAGE_IDs, a change that is lost waits for a refresh.
Time time_to_spread(const Link& link) {
    return link.uses_ids() ? spreading_time : std::max(spreading_time, link.lifetime());
}

/// Whether what has stood on `link` from `since` cannot be a change that is still spreading.
bool has_spread(const Contradiction& contradiction, const Link& link, const Link& by, Time since, Time now) {
    const ProofState& stood = stood_on(link, contradiction);
    return (stood.original && !stood.challenged(contradiction.about) && since == stood.since) ||
           now - since >= std::max(time_to_spread(link), time_to_spread(by));
}

void record(const Contradiction& contradiction, Link& link, const Link& by, const Arrival& arrival) {
    const SoftState& state = is_against_resv(contradiction) ? static_cast<SoftState&>(link.resv) : link.path;
    ProofState& stood = stood_on(link, contradiction);
    const auto is_this = [&](const Dispute& each) {
        return !each.withdrawn && same_matter(each.contradiction, contradiction);
    };
    Dispute* dispute = nullptr;
    if (stood.disputes) {
        const auto found = std::ranges::find_if(*stood.disputes, is_this);
        dispute = found != stood.disputes->end() ? &*found : nullptr;
    }
    if (dispute == nullptr) {
        const Proof at_once = proof_of(contradiction, link, arrival);
        if (!at_once && !has_spread(contradiction, link, by, stood.since, arrival.time)) {
            return;
        }
        if (!stood.disputes) {
            stood.disputes = std::make_unique<std::vector<Dispute>>();
        }
        // One from each link on each matter, so that a flapping router cannot fill memory.
        std::erase_if(*stood.disputes, [&](const Dispute& each) {
            return each.contradiction.by == by.index && each.contradiction.about == contradiction.about;
        });
        dispute = &stood.disputes->emplace_back(Dispute{contradiction, at_once});
    }
    Proof& proof = dispute->proof;
    if (proof || dispute->awaits_refresh) {
        return;
    }
    const KeptMessage* kept = state.kept();
    dispute->awaits_refresh = true;
    dispute->contradicted = arrival.time;
    dispute->id_suffices =
        kept != nullptr && has_spread(contradiction, link, by, state.held_id->since, arrival.time);
    if (proof.refresh_between != no_frame) {
        proof.contradiction_again = arrival.frame;
    } else {
        proof = {.since = stood.since_in,
                 .kept_message = kept != nullptr ? kept->frame : no_frame,
                 .refresh_before = state.refreshed_in,
                 .contradiction = arrival.frame,
                 .contradiction_message = arrival.repeated_from()};
    }
}

} // namespace

Proof proof_of(const Contradiction& contradiction, const Link& link, const Arrival& arrival) {
    const ProofState& stood = stood_on(link, contradiction);
    for (const Dispute& each : stood.open_disputes()) {
        if (each.proof && !each.withdrawn && same_matter(each.contradiction, contradiction)) {
            return each.proof;
        }
    }
    const Time delay = arrival.time - stood.since;
    if (stood.original && contradiction.first_on_link && delay >= Time::zero() && delay <= moment) {
        return {.standard = Proof::Standard::set_up, .since = stood.since_in, .contradiction = arrival.frame};
    }
    return {};
}

void record_contradictions(Leaf& leaf, const Link& by, std::span<const Contradiction> found,
                           const Arrival& arrival) {
    const auto withdraw_others = [&](std::vector<Dispute>& disputes) {
        for (Dispute& each : disputes) {
            const Contradiction& old = each.contradiction;
            const bool concerned = old.by == by.index && old.by_path() == (arrival.message.type == msg_path);
            each.withdrawn =
                each.withdrawn || (concerned && std::ranges::none_of(found, [&](const Contradiction& now) {
                                       return same_matter(old, now);
                                   }));
        }
        // A fault that has passed can still be proved, but only by a MESSAGE_ID.
        std::erase_if(disputes, [](const Dispute& each) {
            return each.withdrawn && !(each.awaits_refresh && each.id_suffices);
        });
    };
    for (Link& link : leaf.links) {
        for (ProofState* stood : {&link.path.proof, &link.path.attributes_proof, &link.resv.proof}) {
            if (stood->disputes) {
                withdraw_others(*stood->disputes);
            }
        }
        for (const Contradiction& each : found) {
            if (each.against == link.index) {
                record(each, link, by, arrival);
            }
        }
    }
}

void confirm_disputes(ProofState& stood, const Arrival& refresh, bool same_id) {
    if (!stood.disputes) {
        return;
    }
    for (Dispute& each : *stood.disputes) {
        each.just_proved = false;
        each.id_suffices = each.id_suffices && same_id;
        if (!each.awaits_refresh || refresh.time - each.contradicted < moment) {
            continue;
        }
        each.awaits_refresh = false;
        // Without one MESSAGE_ID throughout, a change and its reversal can fall between two refreshes.
        if (each.id_suffices || (each.proof.contradiction_again != no_frame && !each.withdrawn)) {
            each.proof.standard = Proof::Standard::confirmed;
            each.proof.refresh_after = refresh.frame;
            each.just_proved = true;
        } else {
            each.proof.refresh_between = refresh.frame;
        }
    }
}

} // namespace rsvp_attr
