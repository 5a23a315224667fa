// The Paths and Resvs that a Srefresh may repeat (RFC 2961).
#pragma once

#include "dissector/state/hash.h"
#include "dissector/state/ids.h"
#include "dissector/state/limits.h"
#include "dissector/state/time.h"
#include "dissector/wire/rsvp/message.h"

#include <memory>

namespace rsvp_attr {

class KeptMessages;
class RestingMessage;

/// A MESSAGE_ID means something only with its sender.
struct IdKey {
    MessageId id;
    ScopedAddress sender;

    bool operator==(const IdKey&) const = default;
};

/// It lives for as long as some link holds it.
class KeptMessage : public std::enable_shared_from_this<KeptMessage> {
public:
    KeptMessage(KeptMessages& owner, const IdKey& key, Bytes message);
    ~KeptMessage();
    KeptMessage(const KeptMessage&) = delete;
    KeptMessage& operator=(const KeptMessage&) = delete;

    [[nodiscard]] Bytes bytes() const { return Bytes(bytes_); }
    /// After a NACK, or once its sender has a new epoch, it is no evidence.
    [[nodiscard]] bool in_force() const { return !refused && *sender_epoch_ == key_.id.epoch; }
    /// Another message with the same MESSAGE_ID, or null.
    [[nodiscard]] KeptMessage* next() const { return next_; }

    Frame frame = no_frame;        ///< The first that held it.
    std::uint32_t repeated_in = 0; ///< The latest datagram that repeated it.
    Address source;
    Address destination;
    std::shared_ptr<RestingMessage> resting; ///< Set while a Srefresh of it changes nothing.
    bool refused = false;

private:
    IdKey key_;
    KeptMessages& owner_;
    const std::uint32_t* sender_epoch_;
    std::vector<std::uint8_t> bytes_;
    KeptMessage* previous_ = nullptr;
    KeptMessage* next_ = nullptr;
};

class KeptMessages {
public:
    KeptMessages(Limits& limits, std::uint32_t limit) : limits_(limits), limit_(limit) {}

    /// Null at the limit.
    std::shared_ptr<KeptMessage> keep(const IdKey& key, Bytes message);
    /// The first message with this MESSAGE_ID, or null.
    [[nodiscard]] KeptMessage* find(const IdKey& key) const;
    void note_epoch(const ScopedAddress& sender, std::uint32_t epoch);
    void note_nack(const IdKey& key) const;
    /// A Srefresh entry has matched nothing. Returns since when that ID has not.
    Time note_unmatched(const IdKey& key, Time now);

    /// It rises whenever a message is kept or let go, and so whenever `find` may give another.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }
    [[nodiscard]] std::size_t size() const { return weight_; }
    [[nodiscard]] std::uint64_t unmatched_entries() const { return unmatched_entries_; }
    /// The MESSAGE_IDs that were refreshed, and whose message has not come since.
    [[nodiscard]] std::size_t unseen_messages() const { return unseen_.size(); }

private:
    friend class KeptMessage;
    /// A long message counts as several, so that the limit bounds memory too.
    static std::size_t weight_of(Bytes message) { return 1 + message.size() / 1024; }

    Limits& limits_;
    std::uint32_t limit_;
    std::size_t weight_ = 0;
    std::uint64_t revision_ = 0;
    std::uint64_t unmatched_entries_ = 0;
    HashMap<IdKey, KeptMessage*> first_by_id_;
    HashMap<ScopedAddress, std::uint32_t> epochs_;
    HashMap<IdKey, Time> unseen_;
};

} // namespace rsvp_attr
