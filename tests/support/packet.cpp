#include "tests/support/packet.h"

#include <algorithm>

namespace rsvp_attr::test {
namespace {

std::string link_address(unsigned link, unsigned end, bool v6) {
    return (v6 ? "2001:db8:113::" : "203.0.113.") + std::to_string(link * 10 + end);
}

unsigned transit_label(unsigned link) {
    return 24'001 + link;
}

/// SENDER_TSPEC or FLOWSPEC: a token bucket with no rate (RFC 2210).
Octets token_bucket(unsigned object_class, unsigned service) {
    static const Octets bucket = hex("00 0006 7f00 0005 00000000 447a0000 00000000 00000028 000005dc");
    return object(object_class, 2, u32(7) + u8(service) + bucket);
}

/// An MPLS echo message in UDP.
Octets route(unsigned object_class, const Octets& subobjects) {
    return subobjects.empty() ? Octets{} : object(object_class, 1, subobjects);
}

} // namespace

std::string near_end(unsigned link, bool v6) {
    return link_address(link, 1, v6);
}

std::string far_end(unsigned link, bool v6) {
    return link_address(link, 2, v6);
}

Octets rsvp_message(unsigned type, const Octets& objects) {
    const Octets after_checksum = hex("ff 00") + u16(objects.size() + 8) + objects;
    const Octets before = hex("10") + u8(type);
    return before + internet_checksum(before + after_checksum) + after_checksum;
}

Packet& Packet::from_egress(const Bits& bits, unsigned value) {
    egress_label_ = value;
    return ending_in(at(far_end(last_link, v6())) + (bits.empty() ? Octets{} : echo(bits)) + label(value));
}

Packet& Packet::also(const Packet& other) {
    return with(type_ == 2 ? other.flow_descriptor()
                           : other.session() + other.sender(11) + token_bucket(12, 1));
}

Packet& Packet::error(unsigned code, unsigned value, const std::string& node, bool state_removed) {
    return set(error_, object(6, ip(node).size() == 4 ? 1 : 2,
                              ip(node) + u8(state_removed ? 4 : 0) + u8(code) + u16(value)));
}

Packet& Packet::damaged() {
    Octets octets = message();
    octets[4] ^= 0x10; // In Send_TTL.
    return raw(octets);
}

Octets Packet::label_stack() const {
    Octets stack;
    for (const unsigned& value : labels_) {
        stack += u32(value << 12 | (&value == &labels_.back() ? 0x100 : 0) | 250);
    }
    return stack;
}

std::optional<Packet> Packet::carrier() const {
    return pseudowire_.empty() ? std::nullopt : std::optional(Packet(type_, {}).under(pseudowire_));
}

Octets Packet::ethernet_addresses() const {
    const auto end = [this](bool far) { return hex("00005e0053") + u8(link_ * 0x10 + (far ? 2 : 1)); };
    return end(goes_downstream()) + end(!goes_downstream());
}

std::string Packet::source() const {
    if (!source_.empty()) {
        return source_;
    }
    if (goes_downstream()) {
        return between_ends_ ? near_end(link_, v6()) : tunnel_.sender;
    }
    return far_end(link_, v6());
}

std::string Packet::destination() const {
    if (!destination_.empty()) {
        return destination_;
    }
    if (goes_downstream()) {
        return between_ends_ ? far_end(link_, v6()) : tunnel_.endpoint;
    }
    return near_end(link_, v6());
}

Octets Packet::session() const {
    const unsigned ctype = (tunnel_.p2mp ? 13U : 7U) + (v6() ? 1U : 0U);
    return object(1, ctype,
                  (tunnel_.p2mp ? u32(4000) : ip(tunnel_.endpoint)) + u32(tunnel_.id) +
                      (v6() ? Octets(16) : ip(tunnel_.extended_id)));
}

Octets Packet::sender(unsigned object_class) const {
    const unsigned ctype = (tunnel_.p2mp ? 12U : 7U) + (v6() ? 1U : 0U);
    const Octets group = tunnel_.p2mp ? ip(tunnel_.sender) + u32(tunnel_.sub_group) : Octets{};
    return object(object_class, ctype, ip(tunnel_.sender) + u32(tunnel_.lsp_id) + group);
}

Octets Packet::rsvp_hop() const {
    const std::string usual = goes_downstream() ? near_end(link_, v6()) : far_end(link_, v6());
    const Octets address = ip(hop_.empty() ? usual : hop_);
    if (interface_ != 0) {
        return object(3, 3, address + u32(interface_) + tlv(3, ip(near_end(link_)) + u32(interface_)));
    }
    return object(3, address.size() == 4 ? 1 : 2, address + u32(0));
}

Octets Packet::leaves() const {
    Octets objects;
    for (const std::string& leaf : leaves_) {
        objects += s2l(leaf);
    }
    return objects;
}

Octets Packet::path_objects() const {
    Octets ahead;
    Octets behind;
    for (unsigned link = 0; link <= last_link; ++link) {
        ahead += link >= link_ ? at(far_end(link, v6())) : Octets{};
        behind = (link <= link_ ? at(near_end(link, v6())) : Octets{}) + behind;
    }
    const Octets name =
        object(207, 7, padded(hex("07 07 06") + u8(tunnel_.name.size()) + chars(tunnel_.name)));
    return route(20, ero_.value_or(ahead)) + label_request_ + name + extra_ + sender(11) +
           token_bucket(12, 1) + route(21, rro_.value_or(behind)) + leaves();
}

Octets Packet::flow_descriptor() const {
    Octets recorded;
    for (unsigned link = link_; link < last_link && !tail_.empty(); ++link) {
        recorded += at(far_end(link, v6())) + label(transit_label(link));
    }
    const unsigned own = link_ == last_link && egress_label_ ? *egress_label_ : transit_label(link_);
    return sender(10) + label_.value_or(object(16, 1, u32(own))) + behind_label_ +
           route(21, rro_.value_or(recorded + tail_)) + leaves() + extra_;
}

Octets Packet::message() const {
    if (raw_) {
        return *raw_;
    }
    const Octets refresh = object(5, 1, u32(refresh_ms_));
    const Octets sender_descriptor = sender(11) + token_bucket(12, 1) + leaves() + extra_;
    switch (type_) {
    case 1:
        return rsvp_message(type_, id_ + session() + rsvp_hop() + refresh + path_objects());
    case 2:
        return rsvp_message(type_, id_ + session() + rsvp_hop() + refresh + object(8, 1, u32(0x12)) +
                                       token_bucket(9, 5) + flow_descriptor());
    case 4:
    case 6:
        return rsvp_message(type_, id_ + session() + rsvp_hop() + error_ + object(8, 1, u32(0x12)) +
                                       sender(10) + leaves());
    case 5:
        return rsvp_message(type_, id_ + session() + rsvp_hop() + sender_descriptor);
    case 21:
        return rsvp_message(type_, error_ + session() + sender_descriptor);
    default:
        return rsvp_message(type_, id_ + session() + error_ + sender_descriptor);
    }
}

Packet path(Tunnel tunnel) {
    return {1, std::move(tunnel)};
}

Packet resv(Tunnel tunnel) {
    return {2, std::move(tunnel)};
}

Packet path_tear(Tunnel tunnel) {
    return {5, std::move(tunnel)};
}

Packet resv_tear(Tunnel tunnel) {
    return {6, std::move(tunnel)};
}

Packet resv_err(unsigned code, unsigned value, Tunnel tunnel) {
    return Packet(4, std::move(tunnel)).between_ends().error(code, value, ingress);
}

Packet path_err(unsigned code, unsigned value, Tunnel tunnel) {
    return Packet(3, std::move(tunnel)).error(code, value, egress_port);
}

Packet notify(unsigned code, unsigned value, Tunnel tunnel) {
    return Packet(21, std::move(tunnel)).error(code, value, egress_port);
}

Packet refresh_paths(const std::vector<unsigned>& numbers, unsigned epoch) {
    Octets list = u32(epoch);
    for (const unsigned number : numbers) {
        list += u32(number);
    }
    return path().between_ends().raw(rsvp_message(15, object(25, 1, list)));
}

Packet refresh_resvs(const std::vector<unsigned>& numbers) {
    return resv().raw(refresh_paths(numbers).message());
}

Packet nack(unsigned number) {
    return resv().raw(rsvp_message(13, object(24, 2, u32(usual_epoch) + u32(number))));
}

Script repeated(unsigned count, double period, Script round) {
    round.front().after(period - 0.02 * static_cast<double>(round.size() - 1));
    Script all;
    for (; count != 0; --count) {
        all.insert(all.end(), round.begin(), round.end());
    }
    return all;
}

Packet bundle(const Script& packets) {
    Octets messages;
    for (const Packet& packet : packets) {
        messages += packet.message();
    }
    return Packet(packets.front()).raw(rsvp_message(12, messages));
}

Packet traffic(std::vector<unsigned> labels, unsigned link) {
    return path()
        .on(link)
        .under(std::move(labels))
        .as_ip(17, "198.51.100.7", "233.252.0.1", hex("9c40 9c41 000c 0000") + chars("data"));
}

} // namespace rsvp_attr::test
