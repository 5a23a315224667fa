// Registers the fields and expert items, and turns an Outline into Wireshark's tree. Wireshark can longjmp
// out of any call that draws, so the functions that draw have no local with a destructor.
#include "plugin/plugin.h"

#include <algorithm>
#include <deque>

namespace rsvp_attr {
namespace {

// Wireshark keeps pointers into all of these.
std::array<int, field_count> hf_fields;
std::array<int, field_count> ett_fields;
std::array<hf_register_info, field_count> hf_infos;
std::array<expert_field, rule_count> ei_rules;
std::array<ei_register_info, rule_count> ei_infos;
std::array<std::string, rule_count> ei_names;
std::deque<std::vector<value_string>> value_names;
int ett_rsvp_attr = unregistered;

const true_false_string set_or_not{"Set", "Not set"};

const value_string* as_value_strings(std::span<const Named> names) {
    if (names.empty()) {
        return nullptr;
    }
    std::vector<value_string>& strings = value_names.emplace_back();
    for (const Named& each : names) {
        strings.push_back({each.value, each.name});
    }
    strings.push_back({0, nullptr});
    return strings.data();
}

header_field_info describe(const FieldInfo& field) {
    const auto as = [&](ftenum type, int display = BASE_NONE, const void* strings = nullptr) {
        return header_field_info{field.title.c_str(), field.filter.c_str(),      type, display, strings,
                                 field.mask,          field.description.c_str(), HFILL};
    };
    switch (field.type) {
    case FieldType::number:
        return as(FT_UINT32, BASE_DEC, as_value_strings(field.names));
    case FieldType::word:
        return as(FT_UINT32, BASE_HEX);
    case FieldType::flag_in_byte:
        return as(FT_BOOLEAN, 8, &set_or_not);
    case FieldType::flag_in_word:
        return as(FT_BOOLEAN, 32, &set_or_not);
    case FieldType::boolean:
        return as(FT_BOOLEAN);
    case FieldType::bytes:
        return as(FT_BYTES);
    case FieldType::text:
        return as(FT_STRING);
    case FieldType::ipv4:
        return as(FT_IPv4);
    case FieldType::ipv6:
        return as(FT_IPv6);
    case FieldType::frame:
        return as(FT_FRAMENUM);
    case FieldType::request_frame:
        return as(FT_FRAMENUM, BASE_NONE, FRAMENUM_TYPE(FT_FRAMENUM_REQUEST));
    case FieldType::response_frame:
        return as(FT_FRAMENUM, BASE_NONE, FRAMENUM_TYPE(FT_FRAMENUM_RESPONSE));
    case FieldType::duration:
        return as(FT_RELATIVE_TIME);
    case FieldType::group:
        break;
    }
    return as(FT_NONE);
}

int expert_group(const RuleInfo& rule) {
    if (rule.rule == Rule::truncated || rule.rule == Rule::state_limit) {
        return PI_UNDECODED;
    }
    return rule.scope == Scope::encoding && rule.severity == Severity::error ? PI_MALFORMED : PI_PROTOCOL;
}

void register_experts() {
    constexpr std::array levels{PI_NOTE, PI_WARN, PI_ERROR};
    for (const RuleInfo& rule : all_rules()) {
        const auto index = static_cast<std::size_t>(rule.rule);
        ei_rules[index] = {unregistered, unregistered};
        ei_names[index] = std::string("rsvp_attr.finding.") + rule.id;
        ei_infos[index] = {&ei_rules[index],
                           {ei_names[index].c_str(), expert_group(rule),
                            levels[static_cast<std::size_t>(rule.severity)], rule.summary, EXPFILL}};
    }
    expert_register_field_array(expert_register_protocol(proto_rsvp_attr), ei_infos.data(), rule_count);
}

proto_item* add_item(const Outline& outline, const Item& item, tvbuff_t* tvb, proto_tree* parent) {
    const auto index = static_cast<std::size_t>(item.field);
    const int hf = hf_fields[index];
    const auto start = static_cast<int>(item.bytes.offset());
    const auto length = static_cast<int>(item.bytes.size());
    const ftenum type = hf_infos[index].hfinfo.type;
    if (!item.generated || type == FT_NONE) {
        return proto_tree_add_item(parent, hf, tvb, start, length, ENC_BIG_ENDIAN);
    }
    switch (type) {
    case FT_STRING:
        return proto_tree_add_string(parent, hf, tvb, start, length, outline.text(item.value));
    case FT_IPv4: {
        ws_in4_addr octets = 0;
        std::memcpy(&octets, item.address.bytes().span().data(), sizeof octets);
        return proto_tree_add_ipv4(parent, hf, tvb, start, length, octets);
    }
    case FT_IPv6: {
        ws_in6_addr octets;
        std::ranges::copy(item.address.bytes().span(), octets.bytes);
        return proto_tree_add_ipv6(parent, hf, tvb, start, length, &octets);
    }
    case FT_BOOLEAN:
        return proto_tree_add_boolean(parent, hf, tvb, start, length, item.number != 0 ? 1 : 0);
    case FT_RELATIVE_TIME: {
        const nstime_t time{static_cast<time_t>(item.number / std::nano::den),
                            static_cast<int>(item.number % std::nano::den)};
        return proto_tree_add_time(parent, hf, tvb, start, length, &time);
    }
    default:
        return proto_tree_add_uint(parent, hf, tvb, start, length, static_cast<std::uint32_t>(item.number));
    }
}

/// Text from packets only ever passes as the argument of "%s".
proto_item* draw_item(const Outline& outline, const Item& item, tvbuff_t* tvb, proto_tree* parent) {
    proto_item* drawn = add_item(outline, item, tvb, parent);
    if (item.label != 0 && hf_infos[static_cast<std::size_t>(item.field)].hfinfo.type == FT_NONE) {
        proto_item_set_text(drawn, "%s", outline.text(item.label));
    } else if (item.label != 0) {
        proto_item_append_text(drawn, "%s", outline.text(item.label));
    }
    if (item.generated) {
        proto_item_set_generated(drawn);
    }
    if (item.hidden) {
        proto_item_set_hidden(drawn);
    }
    return drawn;
}

/// A labelled ping names its LSP in two fields, and a column of both would show it twice.
void note_any_lsp(const Item& item, tvbuff_t* tvb, packet_info* pinfo, proto_tree* parent) {
    const int hf = hf_fields[static_cast<std::size_t>(Field::any_lsp)];
    if ((item.field != Field::lsp && item.field != Field::ping_lsp && item.field != Field::traffic_lsp) ||
        !proto_field_is_referenced(parent, hf)) {
        return;
    }
    const auto key = static_cast<std::uint32_t>(hf);
    auto* noted = static_cast<wmem_tree_t*>(p_get_proto_data(pinfo->pool, pinfo, proto_rsvp_attr, key));
    if (noted == nullptr) {
        noted = wmem_tree_new(pinfo->pool);
        p_add_proto_data(pinfo->pool, pinfo, proto_rsvp_attr, key, noted);
    }
    if (const auto lsp = static_cast<std::uint32_t>(item.number); wmem_tree_lookup32(noted, lsp) == nullptr) {
        wmem_tree_insert32(noted, lsp, noted);
        proto_item* added = proto_tree_add_uint(parent, hf, tvb, 0, 0, lsp);
        proto_item_set_generated(added);
        proto_item_set_hidden(added);
    }
}

void draw_expert(const Outline& outline, const Item& item, packet_info* pinfo, proto_item* parent) {
    expert_field* expert = &ei_rules[static_cast<std::size_t>(item.rule)];
    if (item.message != 0) {
        expert_add_info_format(pinfo, parent, expert, "%s", outline.text(item.message));
    } else {
        expert_add_info(pinfo, parent, expert);
    }
}

/// RSVP shows a subobject that it does not know as bare text, under its object.
void annotate_object(const Outline& outline, proto_node* object, const tvbuff_t* source, std::int64_t base) {
    const auto place_of = [base](const Reading& reading) {
        return base + static_cast<std::int64_t>(reading.subobject.offset());
    };
    for (proto_node* node = object->first_child; node != nullptr; node = node->next) {
        const field_info* line = PNODE_FINFO(node);
        if (line == nullptr || line->hfinfo->id != hf_text_only || line->ds_tvb != source) {
            continue;
        }
        const auto reading = std::ranges::lower_bound(outline.readings(), start_of(*line), {}, place_of);
        if (reading != outline.readings().end() && place_of(*reading) == start_of(*line) &&
            line->rep != nullptr && g_str_has_prefix(line->rep->representation, "Unknown subobject")) {
            proto_item_append_text(node, " (%s)", outline.text(reading->text));
        }
    }
}

/// Searches `node` and its later siblings, down to the objects of the most deeply bundled message.
void annotate_below(const Outline& outline, proto_node* node, tvbuff_t* tvb, std::size_t levels) {
    for (; node != nullptr && levels != 0; node = node->next) {
        annotate_object(outline, node, tvb_get_ds_tvb(tvb), tvb_raw_offset(tvb));
        annotate_below(outline, node->first_child, tvb, levels - 1);
    }
}

} // namespace

void register_fields() {
    std::array<int*, field_count + 1> etts{&ett_rsvp_attr};
    for (const FieldInfo& field : all_fields()) {
        const auto index = static_cast<std::size_t>(field.field);
        hf_fields[index] = ett_fields[index] = unregistered;
        hf_infos[index] = {&hf_fields[index], describe(field)};
        etts[index + 1] = &ett_fields[index];
    }
    proto_register_field_array(proto_rsvp_attr, hf_infos.data(), field_count);
    proto_register_subtree_array(etts.data(), etts.size());
    register_experts();
}

void draw_outline(const Outline& outline, tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree) {
    proto_item* root = proto_tree_add_item(tree, proto_rsvp_attr, tvb, 0, -1, ENC_NA);
    if (outline.wants(Detail::labels)) {
        proto_item_append_text(root, "%s", outline.summary());
    }
    std::array<proto_tree*, Outline::max_depth + 1> parents{proto_item_add_subtree(root, ett_rsvp_attr)};
    const std::span<const Item> items = outline.items();
    for (std::size_t at = 0; at < items.size(); ++at) {
        const Item& item = items[at];
        proto_item* drawn = draw_item(outline, item, tvb, parents[item.depth]);
        note_any_lsp(item, tvb, pinfo, parents[item.depth]);
        if (item.is_finding()) {
            draw_expert(outline, item, pinfo, drawn);
        }
        if (at + 1 < items.size() && items[at + 1].depth > item.depth) {
            parents[item.depth + 1U] =
                proto_item_add_subtree(drawn, ett_fields[static_cast<std::size_t>(item.field)]);
        }
    }
}

void draw_out_of_memory(packet_info* pinfo, proto_tree* tree) {
    expert_add_info_format(pinfo, tree, &ei_rules[static_cast<std::size_t>(Rule::state_limit)],
                           "Out of memory: RSVP-TE analysis has stopped");
}

void annotate_rsvp(const Outline& outline, tvbuff_t* tvb, proto_tree* tree, const proto_node* before) {
    if (!outline.readings().empty()) {
        annotate_below(outline, before != nullptr ? before->next : tree->first_child, tvb,
                       max_bundle_depth + 2);
    }
}

} // namespace rsvp_attr
