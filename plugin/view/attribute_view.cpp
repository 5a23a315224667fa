#include "plugin/view/attribute_view.h"

#include "dissector/wire/rsvp/tlv_value.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

/// A list for a one-line summary, which ends in "..." when the line would grow too long.
class ShortList {
public:
    /// False once the list has ended.
    bool add(std::string_view entry) {
        constexpr std::size_t long_enough = 120;
        if (!ended_) {
            ended_ = text_.size() > long_enough;
            text_.append(text_.empty() ? "" : ", ").append(ended_ ? "..." : entry);
        }
        return !ended_;
    }
    [[nodiscard]] std::string text(const char* if_empty) const { return text_.empty() ? if_empty : text_; }

private:
    std::string text_;
    bool ended_ = false;
};

std::string tlv_name(const Tlv& tlv) {
    const Named* registered = find_named(tlv_registry, tlv.type);
    return registered != nullptr ? fmt::format("{} TLV", registered->name) : fmt::format("TLV {}", tlv.type);
}

void outline_isid_set(Outline& outline, const SubTlv& set) {
    const auto branch =
        outline.add(Field::sub_tlv, set.whole)
            .label([&] { return fmt::format("I-SID set: {}", name_of(isid_actions, set.type, "?")); })
            .open();
    outline.add(Field::isid_action, set.type_bytes).add(Field::sub_tlv_length, set.length_bytes);
    Bytes rest = set.value;
    for (; rest.size() >= 4; rest = rest.from(4)) {
        outline.add(Field::isid, rest.sub(1, 3));
    }
    outline.add(Field::sub_tlv_value, rest);
}

void outline_sub_value(Outline& outline, std::uint16_t tlv_type, const SubTlv& sub) {
    const auto is_node = [&](RtmNodeType type, std::size_t size) {
        return tlv_type == tlv_rtm_set && sub.type == type && sub.value.size() == size;
    };
    if (tlv_type == tlv_oam && sub.type == oam_function_flags) {
        for (const Field function : {Field::oam_cc, Field::oam_cv, Field::oam_fms, Field::oam_loss,
                                     Field::oam_delay, Field::oam_throughput}) {
            outline.add(function, sub.value.sub(0, 1));
        }
    } else if (is_node(rtm_ipv4, ipv4_size)) {
        outline.add(Field::rtm_ipv4, sub.value);
    } else if (is_node(rtm_ipv6, ipv6_size)) {
        outline.add(Field::rtm_ipv6, sub.value);
    } else if (is_node(rtm_unnumbered, 8)) {
        outline.add(Field::rtm_node_id, sub.value.sub(0, 4)).add(Field::rtm_interface_id, sub.value.from(4));
    } else {
        outline.add(Field::sub_tlv_value, sub.value);
    }
}

void outline_sub_tlv(Outline& outline, std::uint16_t tlv_type, const SubTlv& sub,
                     std::span<const Named> names) {
    const char* name = name_of(names, sub.type, "Unknown");
    const auto branch = outline.add(Field::sub_tlv, sub.whole)
                            .label([&] { return fmt::format("{} sub-TLV ({})", name, sub.type); })
                            .open();
    outline.add(Field::sub_tlv_type, sub.type_bytes).add(Field::sub_tlv_length, sub.length_bytes);
    outline_sub_value(outline, tlv_type, sub);
}

void outline_value(Outline& outline, const Tlv& tlv) {
    TlvValue value(tlv);
    std::span<const Named> names = wson_sub_tlvs;
    if (tlv.type == tlv_oam) {
        outline.add(Field::oam_type, value.head().sub(0, 1));
        names = oam_sub_tlvs;
    } else if (tlv.type == tlv_rtm_set) {
        outline.add(Field::rtm_incomplete, value.head().sub(0, 1));
        names = rtm_sub_tlvs;
    } else if (tlv.type == tlv_etld) {
        outline.add(Field::etld, value.head().from(3));
    }
    while (const auto sub = value.next()) {
        if (tlv.type == tlv_service_id) {
            outline_isid_set(outline, *sub);
        } else {
            outline_sub_tlv(outline, tlv.type, *sub, names);
        }
    }
    outline.add(Field::tlv_value, value.rest());
}

void outline_tlv(Outline& outline, const Tlv& tlv, bool legacy) {
    const bool flags = tlv.type == tlv_flags;
    const auto branch =
        outline.add(Field::tlv, tlv.whole)
            .label([&] { return tlv_name(tlv) + (flags ? ": " + flags_summary(tlv.value) : ""); })
            .open();
    const std::size_t width = tlv.narrow ? 1 : 2;
    outline.add(Field::tlv_type, tlv.whole.sub(0, width))
        .add(Field::tlv_length, tlv.whole.sub(width, width))
        .label([&] { return legacy && !tlv.narrow ? " (the value only, as in RFC 4420)" : ""; });
    if (flags) {
        const std::size_t words = tlv.value.size() / 4 * 4;
        outline_flags(outline, tlv.value.sub(0, words), tlv_flag_fields);
        outline.add(Field::tlv_value, tlv.value.from(words));
    } else {
        outline_value(outline, tlv);
    }
    outline.add(Field::tlv_padding, tlv.padding);
}

} // namespace

std::string flags_summary(Bytes flags) {
    ShortList list;
    each_set_bit(flags, [&](std::uint32_t bit) {
        return list.add(bit < flag_registry.size() ? flag_registry[bit].name : fmt::format("bit {}", bit));
    });
    return list.text("no flags");
}

std::string tlvs_summary(const TlvList& tlvs) {
    ShortList list;
    tlvs.each(
        [&](const Tlv& tlv) { list.add(tlv.type == tlv_flags ? flags_summary(tlv.value) : tlv_name(tlv)); });
    return list.text("no readable TLV");
}

void outline_flags(Outline& outline, Bytes flags, const FlagFields& fields) {
    if (const Bytes first = flags.sub(0, 4); !first.empty()) {
        const auto branch = outline.add(fields.word, first).open();
        for (std::size_t bit = 0; bit < flag_registry.size(); ++bit) {
            outline.add(fields.boolean(bit), first);
        }
    }
    std::size_t listed = 0;
    each_set_bit(flags, [&](std::uint32_t bit) {
        if (++listed > max_bits_listed) {
            outline.derive(Field::not_shown, flags.from(bit / 8), 0).label([] {
                return "Further bits are set, and not listed";
            });
            return false;
        }
        outline.derive(fields.bit, flags.sub(bit / 8, 1), bit);
        return !outline.full();
    });
}

void outline_tlvs(Outline& outline, const TlvList& tlvs) {
    tlvs.each([&](const Tlv& tlv) { outline_tlv(outline, tlv, tlvs.legacy()); });
    outline.add(Field::undecoded, tlvs.unread());
}

void outline_object(Outline& outline, const AttributeObject& object) {
    const Bytes bytes = object.object;
    const auto title = [&] {
        return fmt::format("{}: {}{}", name_of(attribute_class_names, object.object_class(), ""),
                           tlvs_summary(object.tlvs), object.duplicate ? " [ignored]" : "");
    };
    const auto branch = outline.add(Field::object, bytes).label(title).open();
    outline.add(Field::object_length, bytes.sub(0, 2))
        .add(Field::object_class, bytes.sub(2, 1))
        .add(Field::object_ctype, bytes.sub(3, 1));
    if (object.ctype() == 1) {
        outline_tlvs(outline, object.tlvs);
    } else {
        outline.add(Field::undecoded, bytes.from(4));
    }
}

} // namespace rsvp_attr
