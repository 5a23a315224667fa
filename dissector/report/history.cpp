#include "dissector/report/history.h"

#include <algorithm>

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

template <typename Item>
bool stored_at(const std::deque<Item>& store, std::uint32_t first, const std::vector<Item>& items) {
    return std::ranges::all_of(items, [&](const Item& item) { return item == store[first++]; });
}

template <typename Item>
void fetch(const std::deque<Item>& store, std::uint32_t first, std::uint32_t count,
           std::vector<Item>& items) {
    items.assign(store.begin() + first, store.begin() + first + count);
}

std::array<std::uint32_t, 5> counts_of(const Outcome& outcome) {
    return {count(outcome.snapshots), count(outcome.findings), count(outcome.mappings),
            count(outcome.paired_frames), outcome.messages};
}

} // namespace

History::OnLink& History::on_link(LinkIndex link) {
    if (number(link) >= links_.size()) {
        links_.resize(std::size_t{number(link)} + 1);
    }
    return links_[number(link)];
}

bool History::holds(std::uint32_t content, const Outcome& outcome) const {
    const Content& known = contents_[content];
    return known.counts == counts_of(outcome) &&
           stored_at(snapshots_, known.first_snapshot, outcome.snapshots) &&
           stored_at(findings_, known.first_finding, outcome.findings) &&
           stored_at(mappings_, known.first_mapping, outcome.mappings);
}

std::uint32_t History::intern(const Outcome& outcome, std::uint64_t hash) {
    const auto [entry, added] = content_by_hash_.try_emplace(hash, count(contents_));
    if (!added && holds(entry->second, outcome)) {
        return entry->second;
    }
    contents_.push_back({count(snapshots_), count(findings_), count(mappings_), counts_of(outcome)});
    std::ranges::copy(outcome.mappings, std::back_inserter(mappings_));
    std::ranges::copy(outcome.snapshots, std::back_inserter(snapshots_));
    std::ranges::copy(outcome.findings, std::back_inserter(findings_));
    return count(contents_) - 1;
}

/// A refresh has the outcome of the last message on its link, which is cheaper to reach than the hash table.
std::uint32_t History::content_of(const Outcome& outcome) {
    const std::uint64_t hash = hash_all(outcome.snapshots) ^ hash_all(outcome.findings) ^
                               hash_all(outcome.mappings) ^
                               std::uint64_t{outcome.paired_frames.size()} << 32 ^ outcome.messages;
    if (outcome.snapshots.empty() || outcome.snapshots.front().link == no_link) {
        return intern(outcome, hash);
    }
    const LeafSnapshot& first = outcome.snapshots.front();
    OnLink& link = on_link(first.link);
    Hashed& latest = first.type == msg_path ? link.path : link.other;
    if (latest.content == none || latest.hash != hash) {
        latest = {hash, intern(outcome, hash)};
    }
    return latest.content;
}

void History::add(Position position, const Outcome& outcome) {
    // Under a read filter, Wireshark gives the number of a frame that it dropped to the next one.
    while (!records_.empty() && records_.back().position >= position) {
        records_.pop_back();
    }
    if (outcome.empty() && outcome.messages == 0) {
        return;
    }
    const std::uint32_t first_pairing = count(paired_frames_);
    records_.push_back({position, content_of(outcome), first_pairing});
    std::ranges::copy(outcome.paired_frames, std::back_inserter(paired_frames_));
    for (const LeafSnapshot& snapshot : outcome.snapshots) {
        if (snapshot.pairing == LeafSnapshot::absent) {
            continue;
        }
        std::uint32_t& unanswered = on_link(snapshot.link).unanswered_path;
        if (outcome.paired_frames[snapshot.pairing] == no_frame) {
            unanswered = first_pairing + snapshot.pairing;
        } else if (const std::uint32_t path = std::exchange(unanswered, none);
                   path != none && paired_frames_[path] == no_frame) {
            paired_frames_[path] = position.frame;
        }
    }
}

std::vector<Outcome> History::recall(Frame frame) const {
    std::vector<Outcome> outcomes;
    for (auto record = std::ranges::lower_bound(records_, Position{frame, 0}, {}, &Record::position);
         record != records_.end() && record->position.frame == frame; ++record) {
        recall(record->position, outcomes.emplace_back());
    }
    return outcomes;
}

bool History::recall(Position position, Outcome& outcome) const {
    outcome.clear();
    const auto record = std::ranges::lower_bound(records_, position, {}, &Record::position);
    if (record == records_.end() || record->position != position) {
        return false;
    }
    const Content& content = contents_[record->content];
    const auto [snapshots, findings, mappings, paired_frames, messages] = content.counts;
    fetch(mappings_, content.first_mapping, mappings, outcome.mappings);
    fetch(snapshots_, content.first_snapshot, snapshots, outcome.snapshots);
    fetch(findings_, content.first_finding, findings, outcome.findings);
    fetch(paired_frames_, record->first_pairing, paired_frames, outcome.paired_frames);
    outcome.messages = messages;
    return true;
}

} // namespace rsvp_attr
