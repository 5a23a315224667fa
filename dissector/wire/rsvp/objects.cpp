#include "dissector/wire/rsvp/objects.h"

#include <utility>

namespace rsvp_attr {
namespace {

constexpr std::size_t object_header = 4;

template <typename Item>
std::uint32_t count(const std::vector<Item>& items) {
    return static_cast<std::uint32_t>(items.size());
}

/// Whether a message describes one sender, wherever its objects stand, rather than a list of flows.
bool has_one_descriptor(std::uint8_t type) {
    return type == msg_path || type == msg_path_err || type == msg_path_tear || type == msg_recovery_path;
}

class ObjectReader {
public:
    explicit ObjectReader(Message& message) : message_(message), single_(has_one_descriptor(message.type)) {
        message.descriptors.clear();
        message.leaves.clear();
        message.attributes.clear();
        message.routes.clear();
        message.hops.clear();
        message.nacks.clear();
        message.id_lists.clear();
        message.descriptors.emplace_back();
    }

    void read(Bytes object, bool cut) {
        object_ = object;
        body_ = object.from(object_header);
        ctype_ = object.u8(3);
        const std::uint8_t object_class = object.u8(2);
        last_other_class_ =
            find_named(attribute_class_names, object_class) == nullptr ? object_class : last_other_class_;
        switch (object_class) {
        case class_attributes:
        case class_required_attributes:
            return read_attributes(cut);
        case class_ero:
        case class_rro:
        case class_sero:
        case class_srro:
            return read_route(object_class, cut);
        default:
            if (!cut) {
                read_fixed(object_class);
            }
        }
    }

    /// Gives each descriptor its leaves, and the first leaf the ERO and the RRO (RFC 4875 sections 5.1, 6.1).
    void finish() {
        for (Descriptor& each : message_.descriptors) {
            if (!each.key.p2mp) {
                each.first_leaf = count(message_.leaves);
                each.leaf_count = each.endpoint_bytes.empty() ? 0 : 1;
                message_.leaves.push_back({each.endpoint_bytes});
            }
            if (each.leaf_count == 0) {
                continue;
            }
            NamedLeaf& first = message_.leaves[each.first_leaf];
            first.explicit_route = ero_;
            if (each.rro != none && !single_) {
                first.recorded_route = each.rro;
                message_.routes[each.rro].leaf = each.first_leaf;
            }
        }
    }

private:
    Descriptor& descriptor() { return message_.descriptors.back(); }
    [[nodiscard]] std::uint32_t descriptor_index() const { return count(message_.descriptors) - 1; }
    std::uint32_t leaf_index() { return descriptor().leaf_count == 0 ? none : count(message_.leaves) - 1; }

    void open_descriptor() {
        Descriptor next;
        next.key.session = descriptor().key.session;
        next.key.p2mp = descriptor().key.p2mp;
        next.endpoint_bytes = descriptor().endpoint_bytes;
        next.first_leaf = count(message_.leaves);
        message_.descriptors.push_back(next);
        sender_seen_ = false;
    }

    /// Whether the body has the `size` that its C-Type needs; the message is damaged if not.
    bool holds(std::size_t size) {
        if (body_.size() < size) {
            message_.damage = Damage::object_too_short;
            message_.damaged = object_;
        }
        return body_.size() >= size;
    }

    /// C-Types come in pairs, the odd one for IPv4.
    [[nodiscard]] std::size_t address_size() const { return ctype_ % 2 == 1 ? ipv4_size : ipv6_size; }
    [[nodiscard]] bool ctype_in(unsigned first, unsigned last) const {
        return ctype_ >= first && ctype_ <= last;
    }

    void read_fixed(std::uint8_t object_class) {
        switch (object_class) {
        case class_session:
            return read_session();
        case class_sender_template:
        case class_filter_spec:
            return read_sender(object_class);
        case class_s2l_sub_lsp:
            return read_leaf();
        case class_rsvp_hop:
            if (ctype_in(1, 4) && holds(address_size() + 4) && !message_.hop.known()) {
                message_.hop = Address(body_.sub(0, address_size()));
                message_.handle = body_.u32(address_size());
                message_.interface_id = ctype_in(3, 4) ? body_.from(address_size() + 4) : Bytes{};
            }
            return;
        case class_time_values:
            if (ctype_ == 1 && holds(4)) {
                message_.refresh_ms = body_.u32(0);
            }
            return;
        case class_error_spec:
            return read_error();
        case class_label:
            if ((ctype_ != 1 || holds(4)) && !descriptor().label.present()) {
                descriptor().label = {body_, ctype_};
            }
            return;
        case class_label_request:
            return read_label_request();
        case class_session_attribute:
            message_.has_session_attribute = true;
            return read_name();
        case class_message_id:
        case class_message_id_ack:
        case class_message_id_list:
            return read_ids(object_class);
        case class_hello:
            if (ctype_in(1, 2) && body_.size() >= 8 && message_.type == msg_hello) {
                message_.hello = Hello{body_.u32(0), body_.u32(4)};
            }
            return;
        case class_restart_cap:
            if (ctype_ == 1 && body_.size() >= 8) {
                message_.restart = RestartTimes{body_.u32(0), body_.u32(4)};
            }
            return;
        case class_integrity:
            message_.has_integrity = true;
            return;
        case class_detour:
            message_.detour = true;
            return;
        default:
            return;
        }
    }

    void read_session() {
        const bool repeated = std::exchange(session_seen_, true);
        if (repeated && message_.type != msg_notify) {
            return;
        }
        if (repeated) { // A Notify lists sessions (RFC 3473 section 4.3.1).
            open_descriptor();
            descriptor().key = {};
            descriptor().endpoint_bytes = {};
            classes_seen_ = {};
        }
        const bool p2mp = ctype_in(13, 14);
        const std::size_t first = p2mp ? 4 : address_size();
        if (!(p2mp || ctype_in(7, 8)) || !holds(first + 4 + address_size())) {
            return;
        }
        const Bytes endpoint = body_.sub(0, first);
        const Session session{Address(endpoint), Address(body_.sub(first + 4, address_size())),
                              body_.u16(first + 2)};
        // A SESSION that stands late still covers the descriptors before it.
        for (Descriptor& each : std::span(message_.descriptors).subspan(repeated ? descriptor_index() : 0)) {
            each.key.session = session;
            each.key.p2mp = p2mp;
            each.endpoint_bytes = endpoint;
        }
    }

    void read_sender(std::uint8_t object_class) {
        const bool expected =
            message_.type == msg_notify || single_ == (object_class == class_sender_template);
        if (!expected || (single_ && sender_seen_)) {
            return;
        }
        if (sender_seen_) {
            open_descriptor();
        }
        sender_seen_ = true;
        if (!single_) {
            classes_seen_ = {};
        }
        const bool p2mp = ctype_in(12, 13);
        const std::size_t size = ctype_ == 7 || ctype_ == 12 ? ipv4_size : ipv6_size;
        if (!(p2mp || ctype_in(7, 8)) || !holds((size + 4) * (p2mp ? 2 : 1))) {
            return;
        }
        Descriptor& current = descriptor();
        current.sender_object = object_;
        current.sender_bytes = body_.sub(0, size);
        current.key.sender = Address(current.sender_bytes);
        current.key.lsp_id = body_.u16(size + 2);
        if (p2mp) {
            current.sub_group = {Address(body_.sub(size + 4, size)),
                                 {body_.u8(2 * size + 6), body_.u8(2 * size + 7)}};
        }
    }

    void read_leaf() {
        if (ctype_in(1, 2) && holds(address_size())) {
            message_.leaves.push_back({body_.sub(0, address_size())});
            ++descriptor().leaf_count;
            classes_seen_.after_leaf = 0;
        }
    }

    void read_error() {
        const std::size_t size = address_size();
        if (ctype_in(1, 4) && holds(size + 4) && message_.error.object.empty()) {
            message_.error = {object_, body_.sub(0, size), body_.sub(size, 1), body_.sub(size + 1, 1),
                              body_.sub(size + 2, 2)};
        }
    }

    void read_ids(std::uint8_t object_class) {
        constexpr unsigned nack = 2;
        const IdObject ids{object_};
        if (body_.size() < 8) {
            return;
        }
        if (object_class == class_message_id && ctype_ == 1 && !message_.id) {
            message_.id = MessageId{ids.epoch(), body_.u32(4)};
        } else if (object_class == class_message_id_ack && ctype_ == nack && !ids.for_recovery()) {
            message_.nacks.push_back(ids);
        } else if (object_class == class_message_id_list && message_.type == msg_srefresh &&
                   !ids.for_recovery()) {
            message_.id_lists.push_back(ids);
        }
    }

    void read_label_request() {
        constexpr unsigned packet_encoding = 1; // RFC 3471 section 3.1.1
        if (ctype_in(2, 3)) {
            message_.label_kind = LabelKind::atm_or_frame_relay;
        } else if (ctype_ == 4) {
            message_.label_kind =
                body_.u8(0) == packet_encoding ? LabelKind::generalized_packet : LabelKind::generalized_other;
        }
    }

    void read_name() {
        if (ctype_ == 1 || ctype_ == 7) { // C-Type 1 begins with three words of affinities.
            const Bytes tail = body_.from(ctype_ == 1 ? 12 : 0);
            message_.name = tail.sub(4, tail.u8(3));
            // Some routers count the padding in Name Length.
            while (!message_.name.empty() && message_.name.u8(message_.name.size() - 1) == 0) {
                message_.name = message_.name.sub(0, message_.name.size() - 1);
            }
        }
    }

    /// In a Resv, an object ahead of the leaves covers them all; else each leaf has one (RFC 6510 section 3).
    void read_attributes(bool cut) {
        AttributeObject& object = message_.attributes.emplace_back();
        object.object = object_;
        object.cut = cut;
        object.behind_class = last_other_class_;
        object.descriptor = descriptor_index();
        object.leaf = single_ ? none : leaf_index();
        if (ctype_ == 1) {
            object.tlvs = TlvList(body_, cut);
        }
        const unsigned which = object.required() ? 1 : 2;
        object.duplicate = ((classes_seen_.leading | classes_seen_.after_leaf) & which) != 0;
        (object.leaf == none ? classes_seen_.leading : classes_seen_.after_leaf) |= which;
    }

    void read_route(std::uint8_t object_class, bool cut) {
        const bool secondary = object_class == class_sero || object_class == class_srro;
        if (!ctype_in(1, secondary ? 2 : 1)) {
            return;
        }
        const std::uint32_t index = count(message_.routes);
        Route& route = message_.routes.emplace_back();
        route.object = object_;
        route.object_class = object_class;
        route.cut = cut;
        route.descriptor = descriptor_index();
        read_hops(route, message_.hops);

        std::uint32_t* owner = nullptr;
        if (!secondary) {
            owner = route.recorded() ? &descriptor().rro : &ero_;
        } else if (ctype_ == 2 && leaf_index() != none) { // C-Type 1 is a recovery LSP's (RFC 4873).
            route.leaf = leaf_index();
            NamedLeaf& leaf = message_.leaves.back();
            owner = route.recorded() ? &leaf.recorded_route : &leaf.explicit_route;
        }
        if (owner != nullptr) {
            route.ignored = *owner != none;
            *owner = route.ignored ? *owner : index;
        }
    }

    struct ClassesSeen {
        unsigned leading = 0;
        unsigned after_leaf = 0;
    };

    Message& message_;
    Bytes object_;
    Bytes body_;
    ClassesSeen classes_seen_;
    std::uint32_t ero_ = none;
    std::uint8_t ctype_ = 0;
    std::uint8_t last_other_class_ = 0;
    bool single_;
    bool session_seen_ = false;
    bool sender_seen_ = false;
};

} // namespace

void read_objects(Bytes captured, std::size_t length, Message& message) {
    ObjectReader reader(message);
    const Damage damage_before = message.damage;
    for (std::size_t at = 0; at + object_header <= captured.size() && message.damage == damage_before;) {
        const std::size_t size = captured.u16(at);
        if (size < object_header || size % 4 != 0 || size > length - at) {
            if (damage_before == Damage::intact) {
                message.damage = Damage::object_length;
                message.damaged = captured.sub(at, object_header);
            }
            break;
        }
        const Bytes object = captured.sub(at, size);
        reader.read(object, object.size() < size);
        at += size;
    }
    reader.finish();
}

} // namespace rsvp_attr
