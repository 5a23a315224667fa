#include "dissector/state/grants.h"

#include <algorithm>

namespace rsvp_attr {

GrantIndex Grants::hold(const LabelOnHop& key, const Grant& fresh,
                        const std::function<bool(LspIndex)>& of_same_tunnel) {
    GrantIndex held = no_grant;
    each_at(key, fresh.resv_in, [&](GrantIndex each) {
        Grant& other = (*this)[each];
        held = other.lsp == fresh.lsp ? each : held;
        other.ended_in = of_same_tunnel(other.lsp) ? other.ended_in : fresh.resv_in;
    });
    if (held == no_grant) {
        if (grants_.size() >= limit_) {
            limits_.reach(Limit::grants, limit_);
            return no_grant;
        }
        auto& [kept_key, uses] = *by_label_.try_emplace(key).first;
        if (uses.shared) {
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

void Grants::give_up(const LabelOnHop& key, Frame frame) {
    each_at(key, frame, [&](GrantIndex each) { (*this)[each].ended_in = frame; });
    by_label_.at(key).shared = true;
}

void Grants::count_frame(const LabelOnHop& key, Frame frame) {
    each_at(key, frame, [this](GrantIndex each) { ++(*this)[each].frames; });
}

} // namespace rsvp_attr
