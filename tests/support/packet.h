// Builds whole RSVP-TE messages for one small network:
//
//   ingress --link 0-- transit --link 1-- transit --link 2-- egress
#pragma once

#include "dissector/rules/catalog.h"
#include "tests/support/octets.h"

#include <array>
#include <optional>

namespace rsvp_attr::test {

inline constexpr unsigned last_link = 2;
inline const std::string ingress = "192.0.2.11";
inline const std::string egress = "192.0.2.14";
inline const std::string other_leaf = "192.0.2.15";

/// The addresses at the upstream and the downstream end of a link: 203.0.113.1 and .2, .11 and .12, and so
/// on.
std::string near_end(unsigned link, bool v6 = false);
std::string far_end(unsigned link, bool v6 = false);
/// The egress's address on the last link.
inline const std::string egress_port = "203.0.113.22";

inline constexpr unsigned usual_epoch = 0x51A7;

struct Tunnel {
    unsigned id = 7;
    unsigned lsp_id = 1;
    std::string name = "to-pe2";
    std::string sender = ingress;
    std::string endpoint = egress;
    bool p2mp = false;
    unsigned sub_group = 1;
    std::string extended_id = ingress;
};

/// One message, where and when it is captured, and the findings that it should give.
class Packet {
public:
    Packet(unsigned type, Tunnel tunnel) : type_(type), tunnel_(std::move(tunnel)) {}

    Packet& on(unsigned link) { return set(link_, link); }
    /// Seconds since the packet before.
    Packet& after(double seconds) { return set(delay_, seconds); }
    /// The capture keeps only this many bytes of the message.
    Packet& cut_to(std::size_t size) { return set(kept_, size); }
    Packet& gives(std::vector<Rule> rules) { return set(expected_, std::move(rules)); }

    /// Adds objects: ahead of a Path's sender descriptor, at the end of other messages.
    Packet& with(const Octets& objects) { return set(extra_, extra_ + objects); }
    Packet& requesting(const Bits& bits) { return with(attributes(flags_tlv(bits))); }
    Packet& to_leaves(std::vector<std::string> leaves) { return set(leaves_, std::move(leaves)); }
    /// Replace the route that the network would give. With no subobjects, the object is left out.
    Packet& rro(const Octets& subobjects) { return set(rro_, subobjects); }
    Packet& ero(const Octets& subobjects) { return set(ero_, subobjects); }
    Packet& label_request(const Octets& object) { return set(label_request_, object); }
    Packet& refresh_ms(unsigned period) { return set(refresh_ms_, period); }
    /// Replaces the address in RSVP_HOP.
    Packet& from(const std::string& hop) { return set(hop_, hop); }
    /// Adds a MESSAGE_ID.
    Packet& with_id(unsigned number, unsigned epoch = usual_epoch) {
        return set(id_, object(23, 1, u32(epoch) + u32(number)));
    }
    /// Sends it between the link's two ends, as Srefresh and Ack go.
    Packet& between_ends() { return set(between_ends_, true); }
    /// Adds a handle and an IF_ID to RSVP_HOP, as on one of several unnumbered links.
    Packet& on_interface(unsigned number) { return set(interface_, number); }

    /// A Resv's LABEL object.
    Packet& with_label(unsigned value, unsigned ctype = 1) {
        return set(label_, object(16, ctype, u32(value)));
    }
    /// Adds objects to a Resv where RFC 5420 recommends them.
    Packet& behind_label(const Octets& objects) { return set(behind_label_, objects); }
    /// A Resv whose route ends in these subobjects, after the transit routers'.
    Packet& ending_in(const Octets& subobjects) { return set(tail_, subobjects); }
    /// A Resv whose egress echoes `bits` and allocates `value`.
    Packet& from_egress(const Bits& bits, unsigned value);
    /// Adds the descriptor of another Resv, or the session of another Notify.
    Packet& also(const Packet& other);
    Packet& error(unsigned code, unsigned value, const std::string& node, bool state_removed = false);
    /// Replaces the whole message.
    Packet& raw(const Octets& message) { return set(raw_, message); }

    /// Makes it a packet of another IP protocol, which goes the same way.
    Packet& as_ip(unsigned protocol, const std::string& source, const std::string& destination,
                  const Octets& payload) {
        return set(protocol_, protocol).set(source_, source).set(destination_, destination).raw(payload);
    }
    /// Sends it under these labels, the top one first.
    Packet& under(std::vector<unsigned> labels) { return set(labels_, std::move(labels)); }
    /// Sends it as a customer's frame, in a pseudowire with these labels across the provider's first link.
    Packet& in_pseudowire(std::vector<unsigned> labels) { return set(pseudowire_, std::move(labels)); }
    /// Makes the checksum wrong. It must be the last change to the message.
    Packet& damaged();

    [[nodiscard]] Octets message() const;
    [[nodiscard]] std::string source() const;
    [[nodiscard]] std::string destination() const;
    [[nodiscard]] bool goes_downstream() const { return type_ == 1 || type_ == 4 || type_ == 5; }
    [[nodiscard]] unsigned protocol() const { return protocol_; }
    [[nodiscard]] Octets label_stack() const;
    /// The destination and then the source. Each link has its own pair.
    [[nodiscard]] Octets ethernet_addresses() const;
    /// The provider's frame around it, if it is in a pseudowire.
    [[nodiscard]] std::optional<Packet> carrier() const;
    [[nodiscard]] Octets session() const;
    [[nodiscard]] Octets sender(unsigned object_class) const;
    [[nodiscard]] double delay() const { return delay_; }
    [[nodiscard]] std::size_t kept() const { return kept_; }
    [[nodiscard]] const std::vector<Rule>& expected() const { return expected_; }

private:
    template <typename Member, typename Value>
    Packet& set(Member& member, Value&& value) {
        member = std::forward<Value>(value);
        return *this;
    }

    [[nodiscard]] bool v6() const { return ip(tunnel_.sender).size() == 16; }
    [[nodiscard]] Octets rsvp_hop() const;
    [[nodiscard]] Octets leaves() const;
    [[nodiscard]] Octets path_objects() const;
    [[nodiscard]] Octets flow_descriptor() const;

    unsigned type_;
    Tunnel tunnel_;
    unsigned link_ = 0;
    unsigned interface_ = 0;
    unsigned refresh_ms_ = 30'000;
    double delay_ = 0.02;
    std::size_t kept_ = SIZE_MAX;
    std::vector<Rule> expected_;
    std::vector<std::string> leaves_;
    std::string hop_;
    std::string source_;
    std::string destination_;
    std::vector<unsigned> labels_;
    std::vector<unsigned> pseudowire_;
    unsigned protocol_ = 46;
    bool between_ends_ = false;
    Octets id_;
    Octets extra_;
    Octets error_;
    Octets tail_;
    Octets behind_label_;
    Octets label_request_ = object(19, 1, u32(0x0800));
    std::optional<Octets> rro_;
    std::optional<Octets> ero_;
    std::optional<Octets> label_;
    std::optional<Octets> raw_;
    std::optional<unsigned> egress_label_;
};

using Script = std::vector<Packet>;

inline Script operator+(Script first, const Script& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// A common header, with length and checksum, and then `objects`.
Octets rsvp_message(unsigned type, const Octets& objects);

Packet path(Tunnel tunnel = {});
Packet resv(Tunnel tunnel = {});
Packet path_tear(Tunnel tunnel = {});
Packet resv_tear(Tunnel tunnel = {});
Packet resv_err(unsigned code, unsigned value, Tunnel tunnel = {});
Packet path_err(unsigned code, unsigned value, Tunnel tunnel = {});
Packet notify(unsigned code, unsigned value, Tunnel tunnel = {});
/// A Srefresh from the upstream end, and one from the downstream end.
Packet refresh_paths(const std::vector<unsigned>& numbers, unsigned epoch = usual_epoch);
Packet refresh_resvs(const std::vector<unsigned>& numbers);
/// From the downstream end.
Packet nack(unsigned number);
/// `round` is sent `count` times, each `period` seconds after the one before.
Script repeated(unsigned count, double period, Script round);
/// A customer's packet, on its way downstream under these labels.
Packet traffic(std::vector<unsigned> labels, unsigned link = last_link);
/// An LSP ping from the ingress, and a reply to it.
Packet ping(std::vector<unsigned> labels, const Tunnel& tunnel = {}, unsigned sequence = 1);
Packet ping_reply(unsigned code, const std::string& from = egress_port, unsigned sequence = 1);
Packet bundle(const Script& packets);

} // namespace rsvp_attr::test
