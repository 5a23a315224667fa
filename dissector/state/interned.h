// Values that many leaves or findings share. Each is kept once, and never changes.
#pragma once

#include "dissector/state/hash.h"

#include <optional>
#include <vector>

namespace rsvp_attr {

template <typename Value, typename Index>
class Interned {
public:
    /// Nothing for a new value when `limit` are kept already.
    std::optional<Index> index(const Value& value, std::size_t limit) {
        if (const auto found = indexes_.find(value); found != indexes_.end()) {
            return found->second;
        }
        if (values_.size() >= limit) {
            return std::nullopt;
        }
        const auto added = indexes_.emplace(value, static_cast<Index>(values_.size())).first;
        values_.push_back(&added->first);
        return added->second;
    }

    const Value& operator[](Index index) const { return *values_[static_cast<std::size_t>(index)]; }

private:
    HashMap<Value, Index> indexes_;
    std::vector<const Value*> values_;
};

} // namespace rsvp_attr
