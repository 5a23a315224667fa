// The tunnel names that differ from their LSP's first. Each is kept once, and never changes.
#pragma once

#include "dissector/state/hash.h"

#include <string>
#include <vector>

namespace rsvp_attr {

enum class NameIndex : std::uint32_t { of_lsp = 0xFFFFFFFF };

class TunnelNames {
public:
    /// With `limit` names kept already, a new one gives `otherwise`.
    NameIndex index(std::string_view name, std::size_t limit, NameIndex otherwise) {
        if (const auto found = indexes_.find(std::string(name)); found != indexes_.end()) {
            return found->second;
        }
        if (names_.size() >= limit) {
            return otherwise;
        }
        const auto added = indexes_.emplace(name, static_cast<NameIndex>(names_.size())).first;
        names_.push_back(&added->first);
        return added->second;
    }

    const std::string& operator[](NameIndex index) const { return *names_[static_cast<std::size_t>(index)]; }

private:
    HashMap<std::string, NameIndex> indexes_;
    std::vector<const std::string*> names_;
};

} // namespace rsvp_attr
