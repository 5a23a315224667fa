#include "dissector/state/disputes.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

bool same_matter(const Contradiction& one, const Contradiction& other) {
    return one.about == other.about && one.against == other.against && one.by == other.by &&
           one.flags == other.flags && one.label == other.label;
}

/// Without MESSAGE_IDs, a change that is lost waits for a refresh.
Time time_to_spread(const Link& link) {
    return link.ids ? spreading_time : std::max(spreading_time, link.lifetime());
}

/// Whether a Path that has stood from `since` cannot be a change that is still spreading.
bool has_spread(const Contradiction& contradiction, const Link& path, const Link& by, Time since, Time now) {
    const bool challenged = contradiction.about == Contradiction::About::request ? path.request_challenged
                                                                                 : path.answer_challenged;
    return (path.first_terms && !challenged && since == path.since) ||
           now - since >= std::max(time_to_spread(path), time_to_spread(by));
}

void record(const Contradiction& contradiction, Link& path, const Link& by, const Arrival& arrival) {
    const auto is_this = [&](const Dispute& each) {
        return !each.withdrawn && same_matter(each.contradiction, contradiction);
    };
    Dispute* dispute = nullptr;
    if (path.disputes) {
        const auto found = std::ranges::find_if(*path.disputes, is_this);
        dispute = found != path.disputes->end() ? &*found : nullptr;
    }
    if (dispute == nullptr) {
        const Proof at_once = proof_of(contradiction, path, arrival);
        if (!at_once && !has_spread(contradiction, path, by, path.since, arrival.time)) {
            return;
        }
        if (!path.disputes) {
            path.disputes = std::make_unique<std::vector<Dispute>>();
        }
        // One from each link on each matter, so that a flapping router cannot fill memory.
        std::erase_if(*path.disputes, [&](const Dispute& each) {
            return each.contradiction.by == by.index && each.contradiction.about == contradiction.about;
        });
        dispute = &path.disputes->emplace_back(Dispute{contradiction, at_once});
    }
    Proof& proof = dispute->proof;
    if (proof || dispute->awaits_path) {
        return;
    }
    const KeptMessage* kept = path.kept_path();
    dispute->awaits_path = true;
    dispute->contradicted = arrival.time;
    dispute->id_suffices =
        kept != nullptr && has_spread(contradiction, path, by, path.ids->path.since, arrival.time);
    if (proof.path_between != no_frame) {
        proof.contradiction_again = arrival.frame;
    } else {
        proof = {.request = path.request_frame,
                 .path_message = kept != nullptr ? kept->frame : no_frame,
                 .path_before = path.seen_in,
                 .contradiction = arrival.frame,
                 .contradiction_message = arrival.repeated_from()};
    }
}

} // namespace

Proof proof_of(const Contradiction& contradiction, const Link& path, const Arrival& arrival) {
    for (const Dispute& each : path.open_disputes()) {
        if (each.proof && !each.withdrawn && same_matter(each.contradiction, contradiction)) {
            return each.proof;
        }
    }
    const Time delay = arrival.time - path.since;
    if (path.first_terms && contradiction.first_on_link && delay >= Time::zero() && delay <= moment) {
        return {.standard = Proof::Standard::set_up,
                .request = path.request_frame,
                .contradiction = arrival.frame};
    }
    return {};
}

void record_contradictions(Leaf& leaf, const Link& by, std::span<const Contradiction> found,
                           const Arrival& arrival) {
    const bool by_path = arrival.message.type == msg_path;
    for (Link& path : leaf.links) {
        if (path.disputes) {
            for (Dispute& each : *path.disputes) {
                const Contradiction& old = each.contradiction;
                const bool concerned =
                    old.by == by.index && (old.about == Contradiction::About::request) == by_path;
                each.withdrawn = each.withdrawn ||
                                 (concerned && std::ranges::none_of(found, [&](const Contradiction& now) {
                                      return same_matter(old, now);
                                  }));
            }
            // A fault that has passed can still be proved, but only by a MESSAGE_ID.
            std::erase_if(*path.disputes, [](const Dispute& each) {
                return each.withdrawn && !(each.awaits_path && each.id_suffices);
            });
        }
        for (const Contradiction& each : found) {
            if (each.against == path.index) {
                record(each, path, by, arrival);
            }
        }
    }
}

void confirm_disputes(Link& link, const Arrival& path, bool same_id) {
    if (!link.disputes) {
        return;
    }
    for (Dispute& each : *link.disputes) {
        each.just_proved = false;
        each.id_suffices = each.id_suffices && same_id;
        if (!each.awaits_path || path.time - each.contradicted < moment) {
            continue;
        }
        each.awaits_path = false;
        // Without one MESSAGE_ID throughout, a change and its reversal can fall between two refreshes.
        if (each.id_suffices || (each.proof.contradiction_again != no_frame && !each.withdrawn)) {
            each.proof.standard = Proof::Standard::confirmed;
            each.proof.path_after = path.frame;
            each.just_proved = true;
        } else {
            each.proof.path_between = path.frame;
        }
    }
}

} // namespace rsvp_attr
