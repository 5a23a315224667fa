#include "dissector/report/router_directory.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {

RouterDirectory::Id RouterDirectory::enter(const ScopedAddress& address) {
    const auto [found, added] = by_address_.try_emplace(address, static_cast<Id>(entries_.size()));
    if (added) {
        entries_.push_back({address, found->second, {found->second}});
    }
    return found->second;
}

bool RouterDirectory::join(Id one, Id other) {
    Id larger = router(one);
    Id smaller = router(other);
    if (larger == smaller) {
        return false;
    }
    if (entries_[larger].members.size() < entries_[smaller].members.size()) {
        std::swap(larger, smaller);
    }
    for (const Id member : std::exchange(entries_[smaller].members, {})) {
        entries_[member].router = larger;
        entries_[larger].members.push_back(member);
    }
    return true;
}

bool RouterDirectory::learn(Id id, const Knowledge& knowledge) {
    const ScopedAddress own = address(id);
    bool changed = false;
    for (const Address& each : knowledge.addresses_of(own)) {
        const Id other = enter({own.network, each});
        changed = join(id, other) || changed;
        std::string& called = entries_[other].name;
        if (own.network == provider_network && called.empty()) {
            called = knowledge.names.name(each);
            if (!called.empty()) {
                join(by_name_.try_emplace(called, other).first->second, other);
                changed = true;
            }
        }
    }
    return changed;
}

RouterDirectory::Id RouterDirectory::add(const ScopedAddress& address, const Knowledge& knowledge) {
    const auto known = static_cast<Id>(entries_.size());
    const Id id = enter(address);
    if (id == known) {
        asked_about_.push_back(id);
        learn(id, knowledge);
        news_ = news_ || entries_[router(id)].members.size() > entries_.size() - known;
    }
    return id;
}

void RouterDirectory::relearn(const Knowledge& knowledge) {
    for (const Id id : asked_about_) {
        news_ = learn(id, knowledge) || news_;
    }
}

bool RouterDirectory::take_news() {
    return std::exchange(news_, false);
}

std::vector<std::string> RouterDirectory::addresses(Id id) const {
    std::vector<std::string> texts{address(id).address.text()};
    for (const Id member : entries_[router(id)].members) {
        if (member != id) {
            texts.push_back(address(member).address.text());
        }
    }
    return texts;
}

std::string RouterDirectory::name(Id id) const {
    const std::vector<Id>& members = entries_[router(id)].members;
    const auto named =
        std::ranges::find_if(members, [this](Id each) { return !entries_[each].name.empty(); });
    return entries_[entries_[id].name.empty() && named != members.end() ? *named : id].name;
}

} // namespace rsvp_attr
