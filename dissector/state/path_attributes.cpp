#include "dissector/state/path_attributes.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

using Kind = Attribute::Kind;

std::uint32_t hash_of(Bytes bytes) {
    return static_cast<std::uint32_t>(keyed_hash(std::as_bytes(bytes.span())));
}

Attribute later_instance(const AttributeObject& object) {
    return {Kind::later_instance, object.object_class(), 0, hash_of(object.object)};
}

/// Bits 7 and 8 have rules of their own. A router that has acted on bit 14 clears it (RFC 8149 section 4.1),
/// and each that can measure residence time adds itself to RTM_SET (RFC 8169 section 4.4).
bool may_change(const Attribute& attribute) {
    return attribute.kind == Kind::bit ? attribute.value == 7 || attribute.value == 8 || attribute.value == 14
                                       : attribute.kind == Kind::tlv && attribute.tlv_type == tlv_rtm_set;
}

} // namespace

bool AttributeSet::requires_tlv(std::uint32_t type) const {
    return std::ranges::any_of(all, [type](const Attribute& each) {
        return each.object_class == class_required_attributes &&
               (type == tlv_flags ? each.kind == Kind::object
                                  : each.kind == Kind::tlv && each.tlv_type == type);
    });
}

std::optional<AttributeChange> AttributeSet::unlawful_change_to(const AttributeSet& next) const {
    using How = AttributeChange::How;
    for (const Attribute& each : all) {
        if (may_change(each) || std::ranges::binary_search(next.all, each)) {
            continue;
        }
        const bool replaced =
            each.kind != Kind::bit && std::ranges::any_of(next.all, [&](const Attribute& other) {
                return other.kind == each.kind && other.object_class == each.object_class &&
                       other.tlv_type == each.tlv_type && !std::ranges::binary_search(all, other);
            });
        return AttributeChange{each, replaced ? How::altered : How::dropped};
    }
    for (const Attribute& each : next.all) {
        if (each.kind == Kind::bit && !may_change(each) && !std::ranges::binary_search(all, each)) {
            return AttributeChange{each, How::added};
        }
    }
    return std::nullopt;
}

void AttributeSets::add_tlvs(const TlvList& tlvs, std::uint8_t object_class) {
    std::size_t bits = 0;
    tlvs.each([&](const Tlv& tlv) {
        if (tlv.type == tlv_flags) {
            each_set_bit(tlv.value, [&](std::uint32_t bit) {
                scratch_.push_back({Kind::bit, object_class, 0, bit});
                return ++bits < AttributeSet::most_bits;
            });
        }
        if (tlv.type != tlv_flags || bits >= AttributeSet::most_bits) {
            scratch_.push_back({Kind::tlv, object_class, tlv.type, hash_of(tlv.value)});
        }
    });
}

AttributesIndex AttributeSets::of_path(const Message& path) {
    for (const AttributeObject& object : path.attributes) {
        if (object.duplicate) {
            scratch_.push_back(later_instance(object));
            continue;
        }
        if (object.required()) {
            scratch_.push_back({Kind::object, class_required_attributes});
        }
        add_tlvs(object.tlvs, object.object_class());
    }
    return keep();
}

AttributesIndex AttributeSets::required_of_hops(const Message& path) {
    for (const Route& route : path.routes) {
        if (route.has_attributes && !route.recorded()) {
            route.each(route.body(), [&](const Subobject& subobject) {
                if (subobject.type == sub_hop_attributes && (subobject.bytes.u8(3) & 1) != 0) {
                    scratch_.push_back({Kind::object, class_required_attributes});
                    add_tlvs(TlvList(subobject.body(), false), class_required_attributes);
                }
            });
        }
    }
    return keep();
}

AttributesIndex AttributeSets::of_resv(const Message& resv, std::uint32_t descriptor) {
    // A branch merges the Resvs of a P2MP LSP, and may fold their objects into one (RFC 6510 section 3).
    if (!resv.descriptors[descriptor].key.p2mp) {
        const std::span own(
            std::ranges::lower_bound(resv.attributes, descriptor, {}, &AttributeObject::descriptor),
            std::ranges::upper_bound(resv.attributes, descriptor, {}, &AttributeObject::descriptor));
        for (const AttributeObject& object : own) {
            if (object.duplicate) {
                scratch_.push_back(later_instance(object));
            }
        }
    }
    return keep();
}

AttributesIndex AttributeSets::keep() {
    if (scratch_.empty()) {
        return AttributesIndex::empty;
    }
    std::ranges::sort(scratch_);
    scratch_.erase(std::unique(scratch_.begin(), scratch_.end()), scratch_.end());
    const std::uint64_t hash = keyed_hash(std::as_bytes(std::span(scratch_)));
    AttributesIndex index = AttributesIndex::unknown;
    if (const auto found = by_hash_.find(hash); found != by_hash_.end()) {
        index = found->second;
    } else if (constexpr std::size_t cost_of_a_set = 8;
               attributes_ + scratch_.size() + cost_of_a_set > most_attributes) {
        limits_.reach(Limit::attributes, most_attributes);
    } else {
        attributes_ += scratch_.size() + cost_of_a_set;
        index = by_hash_[hash] = static_cast<AttributesIndex>(sets_.size());
        AttributeSet& set = sets_.emplace_back();
        set.all = scratch_;
        for (const Attribute& each : scratch_) {
            if (each.kind == Kind::bit) {
                (each.object_class == class_attributes ? set.requested : set.required).push_back(each.value);
            }
        }
    }
    scratch_.clear();
    return index;
}

} // namespace rsvp_attr
