#include "dissector/text/words.h"

#include "dissector/wire/rsvp/errors.h"

#include <fmt/format.h>

#include <bit>

namespace rsvp_attr {
namespace {

bool harmless(char32_t code) {
    const auto within = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
    const bool control = code < 0x20 || within(0x7F, 0x9F);
    const bool reorders_or_breaks =
        code == 0x061C || within(0x200E, 0x200F) || within(0x2028, 0x202E) || within(0x2066, 0x2069);
    const bool no_character = within(0xD800, 0xDFFF) || within(0xFFFE, 0xFFFF) || code > 0x10FFFF;
    return !control && !reorders_or_breaks && !no_character;
}

/// The size of the harmless UTF-8 character that begins `text`; zero when there is none.
std::size_t harmless_prefix(std::string_view text) {
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000}; // Below these, it is overlong.
    const auto lead = static_cast<unsigned char>(text.front());
    const auto size = static_cast<std::size_t>(std::countl_one(lead));
    if (size == 0) {
        return harmless(lead) ? 1 : 0;
    }
    if (size == 1 || size > 4 || size > text.size()) {
        return 0;
    }
    char32_t code = lead & (0x7FU >> size);
    for (const char each : text.substr(1, size - 1)) {
        const auto byte = static_cast<unsigned char>(each);
        if ((byte & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (byte & 0x3FU);
    }
    return code >= smallest[size] && harmless(code) ? size : 0;
}

} // namespace

std::string printable(std::string_view text, std::size_t max_size) {
    std::string safe;
    while (!text.empty()) {
        if (safe.size() >= max_size) {
            return safe + "...";
        }
        if (const std::size_t size = harmless_prefix(text); size != 0) {
            safe += text.substr(0, size);
            text.remove_prefix(size);
        } else {
            safe += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
            text.remove_prefix(1);
        }
    }
    return safe;
}

const char* request_text(FlagWord flags) {
    switch (flags & rfc6511_flags) {
    case flag_non_php:
        return "non-PHP";
    case flag_oob:
        return "OOB";
    case rfc6511_flags:
        return "non-PHP and OOB";
    default:
        return "no request";
    }
}

std::string network_suffix(NetworkIndex network) {
    return network == provider_network ? "" : fmt::format(" in pseudowire {}", number(network));
}

std::string bit_text(std::uint32_t bit) {
    return fmt::format("{} ({})", bit < flag_registry.size() ? flag_registry[bit].name : "unassigned", bit);
}

std::string tlv_text(std::uint32_t type) {
    return fmt::format("{} ({})", name_of(tlv_registry, type, "unregistered"), type);
}

std::string label_text(MplsLabel value, bool null) {
    return null ? fmt::format("{} ({})", name_of(null_labels, number(value), "NULL"), value)
                : std::to_string(number(value));
}

std::string label_text(const EgressLabel& label) {
    if (label.source == EgressLabel::Source::unknown) {
        return "-";
    }
    return label_text(label.value, label.null) + (label.known() ? "" : ", presumed");
}

std::string error_value_text(std::uint8_t code, std::uint32_t value) {
    const char* object = name_of(attribute_class_names, value >> 8, "an unknown object");
    switch (code) {
    case error_unknown_tlv:
        return "TLV " + tlv_text(value);
    case error_unknown_bit:
        return "bit " + bit_text(value);
    case error_unknown_class:
        return fmt::format("object {}", object);
    case error_unknown_ctype:
        return fmt::format("C-Type {} of {}", value & 0xFF, object);
    default:
        return "No OOB mapping received";
    }
}

std::string error_name(const RsvpError& error) {
    const std::string code = name_of(error_names, error.code, "Unassigned error code");
    const Named* value = find_named(error_value_names, code_and_value(error.code, error.value));
    return value != nullptr ? code + ": " + value->name : code;
}

std::string error_text(const RsvpError& error) {
    return fmt::format("{}/{} from {} ({})", error.code, error.value, error.node.text(), error_name(error));
}

} // namespace rsvp_attr
