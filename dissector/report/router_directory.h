// Which of the addresses that findings name are one router's: the capture shows it, or they have one name.
#pragma once

#include "dissector/report/router_names.h"
#include "dissector/state/hash.h"

#include <deque>

namespace rsvp_attr {

class RouterDirectory {
public:
    /// An address, by the order in which it was added.
    using Id = std::uint32_t;

    struct Knowledge {
        /// All that the capture shows of the router that has this address.
        std::function<std::vector<Address>(const ScopedAddress&)> addresses_of;
        RouterNames names; ///< They count only in the provider's network.
    };

    Id add(const ScopedAddress& address, const Knowledge& knowledge);
    /// Asks again about every address.
    void relearn(const Knowledge& knowledge);
    /// Whether a router has gained an address or a name since the last call, other than when it was added.
    bool take_news();

    [[nodiscard]] std::size_t size() const { return entries_.size(); }
    [[nodiscard]] const ScopedAddress& address(Id id) const { return entries_[id].address; }
    /// The same for all the addresses of one router.
    [[nodiscard]] Id router(Id id) const { return entries_[id].router; }
    /// This one first.
    [[nodiscard]] std::vector<std::string> addresses(Id id) const;
    /// The address's own, or else that of another of its router; empty if there is none.
    [[nodiscard]] std::string name(Id id) const;

private:
    struct Entry {
        ScopedAddress address;
        Id router;
        std::vector<Id> members; ///< Only in the entry that stands for the router.
        std::string name{};
    };

    Id enter(const ScopedAddress& address);
    /// These return whether they changed anything.
    bool learn(Id id, const Knowledge& knowledge);
    bool join(Id one, Id other);

    std::deque<Entry> entries_;
    HashMap<ScopedAddress, Id> by_address_;
    HashMap<std::string, Id> by_name_;
    std::vector<Id> asked_about_; ///< The others came with these.
    bool news_ = false;
};

} // namespace rsvp_attr
