#include "dissector/state/grants.h"

#include <algorithm>

namespace rsvp_attr {

GrantIndex Grants::hold(const LabelOnHop& key, const Grant& fresh) {
    GrantIndex held = no_grant;
    if (const auto known = by_label_.find(key); known != by_label_.end()) {
        each_standing(known->second, fresh.resv_in, [&](GrantIndex each) {
            Grant& other = (*this)[each];
            held = other.lsp == fresh.lsp ? each : held;
            other.ended_in = *other.session == *fresh.session ? other.ended_in : fresh.resv_in;
        });
    }
    if (held == no_grant) {
        if (grants_.size() >= limit_) {
            limits_.reach(Limit::grants, limit_);
            return no_grant;
        }
        const auto [entry, added] = by_label_.try_emplace(key);
        if (added) {
            list_by_origin(*entry);
        }
        auto& [kept_key, uses] = *entry;
        if (uses.shared_from != Grant::never) {
            return no_grant;
        }
        if (uses.grants.size() >= most_sharers) {
            Grant& oldest = (*this)[uses.grants[uses.grants.size() - most_sharers]];
            oldest.ended_in = std::min(oldest.ended_in, fresh.resv_in);
        }
        held = uses.grants.emplace_back(static_cast<GrantIndex>(grants_.size()));
        grants_.emplace_back(fresh).key = &kept_key;
    }
    Grant& grant = (*this)[held];
    grant.only_leaf = ++grant.holders == 1 ? grant.only_leaf : no_leaf;
    return held;
}

void Grants::release(GrantIndex index, Frame frame) {
    if (Grant& grant = (*this)[index]; --grant.holders == 0) {
        grant.ended_in = std::min(grant.ended_in, frame);
    }
}

void Grants::list_by_origin(Entry& entry) {
    // Each frame may walk the list. On further hops, only a frame that leaves nothing out finds the label.
    constexpr std::size_t longest_list = 64;
    Entry** end = &by_origin_[{entry.first.hop.origin(), entry.first.label}];
    std::size_t length = 0;
    for (; *end != nullptr; end = &(*end)->second.next_alike) {
        ++length;
    }
    *end = length < longest_list ? &entry : nullptr;
}

bool Grants::of_one_session(const Entry& first, const DataLinkHop& hop, Frame frame) const {
    const Session* session = nullptr;
    bool one = true;
    for (const Entry* entry = &first; entry != nullptr && one; entry = entry->second.next_alike) {
        if (entry->first.hop.matches(hop)) {
            one = frame < entry->second.shared_from;
            each_standing(entry->second, frame, [&](GrantIndex each) {
                one = one && (session == nullptr || *session == *(*this)[each].session);
                session = (*this)[each].session;
            });
        }
    }
    return one;
}

bool Grants::contest(const LabelOnHop& key, const Session& session, Frame frame) {
    Uses& uses = by_label_.at(key);
    each_standing(uses, frame, [&](GrantIndex each) {
        if (Grant& other = (*this)[each]; *other.session != session) {
            other.ended_in = uses.shared_from = frame;
        }
    });
    return uses.shared_from != Grant::never;
}

void Grants::count_frame(const LabelOnHop& key, Frame frame, Time time) {
    constexpr std::size_t most_hops = 100'000;
    if ((key.hop != last_labelled_hop_ || labelled_hops_.empty()) && labelled_hops_.size() < most_hops) {
        last_labelled_hop_ = key.hop;
        labelled_hops_.insert(key.hop.origin());
    }
    const auto count = [&](GrantIndex each) {
        Grant& grant = (*this)[each];
        ++grant.frames;
        if (!grant.log) {
            grant.log = std::make_shared<FrameLog>();
        }
        grant.log->add(frame, time);
    };
    if (last_counted_ == nullptr || last_counted_->first != key) {
        const auto exact = by_label_.find(key);
        last_counted_ = exact != by_label_.end() ? &*exact : nullptr;
    }
    if (last_counted_ == nullptr || !each_standing(last_counted_->second, frame, count)) {
        each_alike(key, frame, count);
    }
}

} // namespace rsvp_attr
