#include "command/tshark/pcapng.h"

#include "dissector/wire/bytes.h"

namespace rsvp_attr {
namespace {

enum BlockType : std::uint32_t {
    section_header = 0x0A0D0D0A,
    interface_description = 1,
    enhanced_packet = 6,
};

enum OptionCode : std::uint16_t {
    opt_comment = 1,
    epb_flags = 2, ///< The direction, and the length of the frame's checksum.
    if_tsresol = 9,
    if_fcslen = 13,
    if_tsoffset = 14,
};

std::string_view behind(std::string_view bytes, std::size_t count) {
    return bytes.substr(std::min(count, bytes.size()));
}

template <typename Number>
Number native_at(std::string_view bytes, std::size_t at) {
    Number value = 0;
    behind(bytes, at).copy(reinterpret_cast<char*>(&value), sizeof value);
    return value;
}

template <typename Number>
std::string native(Number value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

std::string pcapng_option(std::uint16_t code, std::string_view value) {
    std::string option = native(code) + native(static_cast<std::uint16_t>(value.size()));
    option += value;
    option.resize(round_up_to_word(option.size()));
    return option;
}

std::string pcapng_block(BlockType type, std::string_view fields, const std::string& options) {
    const std::string body = std::string(fields) + options + pcapng_option(0, "");
    const std::string length = native(static_cast<std::uint32_t>(body.size() + 12));
    return native(type) + length + body + length;
}

/// The block with its first `fields_size` bytes, and those of its options that are `wanted`.
template <typename Wanted>
std::string block_with(BlockType type, std::string_view body, std::size_t fields_size, Wanted&& wanted) {
    std::string kept;
    for (std::string_view options = behind(body, fields_size); options.size() >= 4;) {
        const auto code = native_at<std::uint16_t>(options, 0);
        const std::string_view value = options.substr(4, native_at<std::uint16_t>(options, 2));
        if (wanted(code, value)) {
            kept += pcapng_option(code, value);
        }
        options = behind(options, 4 + round_up_to_word(value.size()));
    }
    return pcapng_block(type, body.substr(0, fields_size), kept);
}

} // namespace

std::string bare_pcapng(std::string_view file, std::string_view file_comment,
                        const std::set<std::string, std::less<>>& kept_comments) {
    // Byte order, version 1.0, and no stated length.
    const std::string header = native(std::uint32_t{0x1A2B3C4D}) + native(std::uint16_t{1}) +
                               native(std::uint16_t{0}) + native(std::int64_t{-1});
    std::string bare = pcapng_block(section_header, header, pcapng_option(opt_comment, file_comment));
    for (std::size_t length = 0; (length = native_at<std::uint32_t>(file, 4)) >= 12 && length <= file.size();
         file.remove_prefix(length)) {
        const auto type = native_at<std::uint32_t>(file, 0);
        const std::string_view body = file.substr(8, length - 12);
        if (type == interface_description) {
            bare += block_with(interface_description, body, 8, [](std::uint16_t code, std::string_view) {
                return code == if_tsresol || code == if_fcslen || code == if_tsoffset;
            });
        } else if (type == enhanced_packet) {
            const std::size_t fields_size = 20 + round_up_to_word(native_at<std::uint32_t>(body, 12));
            bare += block_with(
                enhanced_packet, body, fields_size, [&](std::uint16_t code, std::string_view value) {
                    return code == epb_flags || (code == opt_comment && kept_comments.contains(value));
                });
        }
    }
    return bare;
}

} // namespace rsvp_attr
