#include "dissector/report/history.h"

namespace rsvp_attr {
namespace {

template <Plain Item>
std::uint64_t hash_all(const std::vector<Item>& items) {
    return items.empty() ? 0 : keyed_hash(std::as_bytes(std::span(items)));
}

template <typename Items>
std::uint32_t count(const Items& items) {
    return static_cast<std::uint32_t>(items.size());
}

} // namespace

auto History::sightings_of(std::uint32_t content) const {
    const auto end =
        content + 1 < contents_.size() ? contents_[content + 1].first_sighting : count(sightings_);
    return std::pair(sightings_.begin() + contents_[content].first_sighting, sightings_.begin() + end);
}

auto History::findings_of(std::uint32_t content) const {
    const auto end = content + 1 < contents_.size() ? contents_[content + 1].first_finding : count(findings_);
    return std::pair(findings_.begin() + contents_[content].first_finding, findings_.begin() + end);
}

std::uint32_t History::intern(const Outcome& outcome) {
    const std::uint64_t hash = hash_all(outcome.sightings) ^ hash_all(outcome.findings) ^ outcome.messages;
    const auto [entry, added] = content_by_hash_.try_emplace(hash, count(contents_));
    if (!added) {
        const std::uint32_t known = entry->second;
        const auto same = [](const auto& items, auto range) {
            return std::equal(items.begin(), items.end(), range.first, range.second);
        };
        if (contents_[known].messages == outcome.messages &&
            contents_[known].partners == count(outcome.partners) &&
            same(outcome.sightings, sightings_of(known)) && same(outcome.findings, findings_of(known))) {
            return known;
        }
    }
    contents_.push_back({count(sightings_), count(findings_), outcome.messages, count(outcome.partners)});
    std::ranges::copy(outcome.sightings, std::back_inserter(sightings_));
    std::ranges::copy(outcome.findings, std::back_inserter(findings_));
    return count(contents_) - 1;
}

void History::add(Position position, const Outcome& outcome) {
    // Under a read filter, Wireshark gives the number of a frame that it dropped to the next one.
    while (!records_.empty() && records_.back().position >= position) {
        records_.pop_back();
    }
    records_.push_back({position, intern(outcome), count(partners_)});
    std::ranges::copy(outcome.partners, std::back_inserter(partners_));
    for (const std::uint32_t slot : outcome.answered_slots) {
        if (slot < partners_.size() && partners_[slot] == 0) {
            partners_[slot] = position.frame;
        }
    }
}

bool History::recall(Position position, Outcome& outcome) const {
    outcome.clear();
    const auto record = std::ranges::lower_bound(records_, position, {}, &Record::position);
    if (record == records_.end() || record->position != position) {
        return false;
    }
    const auto [first_sighting, sightings_end] = sightings_of(record->content);
    const auto [first_finding, findings_end] = findings_of(record->content);
    const auto first_partner = partners_.begin() + record->first_partner;
    outcome.sightings.assign(first_sighting, sightings_end);
    outcome.findings.assign(first_finding, findings_end);
    outcome.partners.assign(first_partner, first_partner + contents_[record->content].partners);
    outcome.messages = contents_[record->content].messages;
    return true;
}

} // namespace rsvp_attr
