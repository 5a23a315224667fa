// One decoded RSVP message. It points into the datagram, and its vectors are reused from one to the next.
#pragma once

#include "dissector/wire/rsvp/message_id.h"
#include "dissector/wire/rsvp/route.h"
#include "dissector/wire/rsvp/tlv.h"

namespace rsvp_attr {

struct Session {
    Address endpoint; ///< For P2MP, the P2MP ID.
    Address extended_id;
    std::uint16_t tunnel_id = 0;

    bool operator==(const Session&) const = default;
};

/// What names an LSP on every link. Transit routers may rewrite a P2MP sub-group, so that is left out.
struct LspKey {
    Session session;
    std::uint16_t lsp_id = 0;
    Address sender;
    bool p2mp = false;
    NetworkIndex network = provider_network; ///< No message says it: a Descriptor's key has the provider's.

    [[nodiscard]] LspKey in(NetworkIndex other) const { return {session, lsp_id, sender, p2mp, other}; }
    /// The same for all the LSPs of one SESSION in one network.
    [[nodiscard]] LspKey session_key() const { return {session, 0, {}, p2mp, network}; }
    /// Of the LSP that this one protects, if it is a backup: a repair point signals that under an address of
    /// its own (RFC 4090 section 6.1.1).
    [[nodiscard]] LspKey protected_key() const {
        return {session, lsp_id, session.extended_id, p2mp, network};
    }
    bool operator==(const LspKey&) const = default;
};

/// The P2MP sub-group: its originator's address, then its ID (RFC 4875 section 19.2).
struct SubGroup {
    Address originator;
    std::array<std::uint8_t, 2> id{};

    bool operator==(const SubGroup&) const = default;
};

/// A sender or flow descriptor: the objects of a message that belong to one LSP.
struct Descriptor {
    LspKey key;
    SubGroup sub_group;
    Bytes endpoint_bytes;
    Bytes sender_object;
    Bytes sender_bytes;
    Label label;
    std::uint32_t rro = none;
    std::uint32_t first_leaf = 0;
    std::uint32_t leaf_count = 0;

    [[nodiscard]] bool names_lsp() const { return key.session.endpoint.known() && key.sender.known(); }
};

/// The SESSION's endpoint, or an S2L_SUB_LSP.
struct NamedLeaf {
    Bytes address_bytes;
    std::uint32_t recorded_route = none;
    std::uint32_t explicit_route = none;

    [[nodiscard]] Address address() const { return Address(address_bytes); }
};

/// An object of class 197 or 67.
struct AttributeObject {
    Bytes object;
    TlvList tlvs; ///< Empty unless the C-Type is 1.
    std::uint32_t descriptor = 0;
    std::uint32_t leaf = none;
    std::uint8_t behind_class = 0; ///< Of the nearest object before it that is no attribute object.
    bool cut = false;
    bool duplicate = false;

    [[nodiscard]] std::uint8_t object_class() const { return object.u8(2); }
    [[nodiscard]] std::uint8_t ctype() const { return object.u8(3); }
    [[nodiscard]] bool required() const { return object_class() == class_required_attributes; }
};

struct ErrorSpec {
    Bytes object;
    Bytes node;
    Bytes flags;
    Bytes code_bytes;
    Bytes value_bytes;

    [[nodiscard]] std::uint8_t code() const { return code_bytes.u8(0); }
    [[nodiscard]] std::uint16_t value() const { return value_bytes.u16(0); }
    /// RFC 3473 section 4.4
    [[nodiscard]] bool path_state_removed() const { return (flags.u8(0) & 0x04) != 0; }
    [[nodiscard]] bool is(std::uint8_t wanted_code, std::uint16_t wanted_value) const {
        return code() == wanted_code && value() == wanted_value;
    }
    [[nodiscard]] bool oob_timeout() const { return is(error_notify, notify_no_oob_mapping); }
    /// It tells the ingress something, or asks it to move the LSP, and ends nothing (RFC 5710 section 2).
    [[nodiscard]] bool is_notice() const { return code() == error_notify || code() == error_reroute; }
    [[nodiscard]] bool is_preemption() const {
        return is(error_policy, policy_flow_preempted) || code() == error_service_preempted;
    }
    [[nodiscard]] bool rejects_attributes() const {
        const bool names_object = code() == error_unknown_class || code() == error_unknown_ctype;
        return code() == error_unknown_tlv || code() == error_unknown_bit ||
               (names_object && find_named(attribute_class_names, value_bytes.u8(0)) != nullptr);
    }
};

/// RFC 3209 section 5.2
struct Hello {
    std::uint32_t source_instance = 0;
    std::uint32_t destination_instance = 0;
};

/// RESTART_CAP, by which a router offers graceful restart (RFC 3473 section 9.1).
struct RestartTimes {
    std::uint32_t restart_ms = 0;
    std::uint32_t recovery_ms = 0;
};

/// The kind of label that a Path's LABEL_REQUEST asks for.
enum class LabelKind : std::uint8_t { mpls, atm_or_frame_relay, generalized_packet, generalized_other };

/// The flags that a Path sets.
struct Request {
    FlagWord flags = 0;        ///< In either class.
    FlagWord in_class_197 = 0; ///< Those that RFC 6511 obliges an egress to echo.

    [[nodiscard]] FlagWord asked() const { return flags & rfc6511_flags; }
    bool operator==(const Request&) const = default;
};

/// Why a message could not be read to its end, apart from being cut by the capture.
enum class Damage : std::uint8_t {
    intact,
    message_length,
    object_length,
    object_too_short,
    nested_too_deep,
    no_message, ///< Bytes in a Bundle that are neither an RSVP version 1 message nor its INTEGRITY object.
};

enum class Checksum : std::uint8_t { accepted, wrong, wrong_in_bundle };

/// The parts of a message that there is at most one of.
struct MessageHead {
    Bytes bytes;
    Bytes damaged;
    Bytes name;  ///< The tunnel name, as sent.
    Address hop; ///< From RSVP_HOP, as are the next two.
    Bytes interface_id;
    std::uint32_t handle = 0;
    ErrorSpec error; ///< All empty when there is none.
    std::optional<MessageId> id;
    std::optional<Hello> hello;
    std::optional<RestartTimes> restart;
    std::uint32_t refresh_ms = 0;
    std::uint8_t type = 0;
    Damage damage = Damage::intact;
    LabelKind label_kind = LabelKind::mpls;
    Checksum checksum = Checksum::accepted;
    bool cut = false;
    bool detour = false;
    bool has_session_attribute = false;
    bool has_integrity = false;

    /// Its bytes from `offset` in the datagram.
    [[nodiscard]] Bytes at(std::size_t offset, std::size_t size) const {
        return bytes.sub(offset - bytes.offset(), size);
    }
    /// Only a whole message may change state, or prove that something is absent.
    [[nodiscard]] bool whole() const { return as_sent() && damage == Damage::intact; }
    /// The capture holds the bytes that the router sent.
    [[nodiscard]] bool as_sent() const { return !cut && checksum == Checksum::accepted; }
};

struct Message : MessageHead {
    std::vector<Descriptor> descriptors; ///< At least one, which may name no LSP.
    std::vector<NamedLeaf> leaves;
    std::vector<AttributeObject> attributes;
    std::vector<Route> routes;
    std::vector<Hop> hops;
    std::vector<IdObject> nacks;
    std::vector<IdObject> id_lists;

    [[nodiscard]] std::span<const Hop> hops_of(const Route& route) const {
        return std::span(hops).subspan(route.first_hop, route.hop_count);
    }
    /// The subobjects that stand ahead of a route's first hop.
    [[nodiscard]] Bytes preamble_of(const Route& route) const {
        const Bytes body = route.body();
        return route.hop_count == 0 ? body
                                    : body.sub(0, hops[route.first_hop].bytes.offset() - body.offset());
    }
    [[nodiscard]] const Route* route(std::uint32_t index) const {
        return index == none ? nullptr : &routes[index];
    }

    /// The router that a Path is for, if its ERO begins with a strict hop.
    [[nodiscard]] Address next_hop() const {
        const Descriptor& sender = descriptors.front();
        const Route* ero = sender.leaf_count != 0 ? route(leaves[sender.first_leaf].explicit_route) : nullptr;
        return ero != nullptr && ero->hop_count != 0 && !hops[ero->first_hop].loose
                   ? hops[ero->first_hop].address()
                   : Address{};
    }

    /// The bytes that hold a Path's request, or its header when it has none.
    [[nodiscard]] Bytes request_bytes() const {
        for (const AttributeObject& object : attributes) {
            if (!object.duplicate && (object.tlvs.flags() & rfc6511_flags) != 0) {
                return object.object;
            }
        }
        return bytes.sub(0, 8);
    }

    /// What a Path asks for; nothing when an object that counts cannot be read.
    [[nodiscard]] std::optional<Request> request() const {
        Request request;
        for (const AttributeObject& object : attributes) {
            if (object.duplicate) {
                continue;
            }
            if (object.cut || !object.tlvs.sound()) {
                return std::nullopt;
            }
            request.flags |= object.tlvs.flags();
            request.in_class_197 |= object.required() ? 0 : object.tlvs.flags();
        }
        return request;
    }
};

} // namespace rsvp_attr
