#include "dissector/text/hosts_file.h"

#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

void append_utf8(std::string& text, char32_t code) {
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[more] | code >> (6 * more));
    for (unsigned left = more; left != 0; --left) {
        text += static_cast<char>(0x80 | (code >> (6 * (left - 1)) & 0x3F));
    }
}

/// Notepad calls this encoding "Unicode", and Windows PowerShell writes it by default.
std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t place) -> char32_t {
        const auto first = static_cast<unsigned char>(bytes[place]);
        const auto second = static_cast<unsigned char>(bytes[place + 1]);
        return static_cast<char32_t>(big_endian ? first << 8 | second : second << 8 | first);
    };
    std::string text;
    for (std::size_t place = 0; place + 2 <= bytes.size(); place += 2) {
        char32_t code = unit(place);
        if ((code & 0xFC00) == 0xD800 && place + 4 <= bytes.size() && (unit(place + 2) & 0xFC00) == 0xDC00) {
            place += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit(place) & 0x3FF));
        }
        append_utf8(text, code);
    }
    return text;
}

/// Removes the first word from `line`, and returns it.
std::string_view take_word(std::string_view& line) {
    constexpr std::string_view blanks = " \t\v\f";
    line.remove_prefix(std::min(line.find_first_not_of(blanks), line.size()));
    const std::string_view word = line.substr(0, line.find_first_of(blanks));
    line.remove_prefix(word.size());
    return word;
}

} // namespace

HostsFile::Reading HostsFile::add(std::string_view contents) {
    std::string converted;
    if (const bool big_endian = contents.starts_with("\xFE\xFF");
        big_endian || contents.starts_with("\xFF\xFE")) {
        converted = from_utf16(contents, big_endian);
        contents = converted;
    }
    Reading reading;
    for (std::size_t number = 1; !contents.empty(); ++number) {
        const std::string_view line = contents.substr(0, contents.find_first_of("\r\n"));
        add_line(line, number, reading);
        contents.remove_prefix(line.size());
        contents.remove_prefix(contents.starts_with("\r\n") ? 2 : contents.empty() ? 0 : 1);
    }
    return reading;
}

void HostsFile::add_line(std::string_view line, std::size_t number, Reading& reading) {
    // Files that were joined have a mark at the start of each part.
    if (constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF"; line.starts_with(byte_order_mark)) {
        line.remove_prefix(byte_order_mark.size());
    }
    line = line.substr(0, line.find('#'));
    const std::string_view first = take_word(line);
    const std::string_view name = take_word(line);
    if (first.empty()) {
        return;
    }
    // A link-local address may bear its zone, as in fe80::1%eth0.
    const bool ipv6 = first.find(':') != std::string_view::npos;
    const Address address = Address::from_text(ipv6 ? first.substr(0, first.find('%')) : first);
    if (!address.known()) {
        constexpr std::size_t enough = 48;
        reading.bad_lines.push_back(
            {number, fmt::format("\"{}\" is not an IPv4 or IPv6 address", printable(first, enough))});
    } else if (name.empty()) {
        reading.bad_lines.push_back({number, "no name follows " + address.text()});
    } else {
        names_.try_emplace(address, name);
        ++reading.good_lines;
    }
}

std::string HostsFile::name(const Address& address) const {
    const auto found = names_.find(address);
    return found != names_.end() ? found->second : "";
}

std::string HostsFile::contents() const {
    std::string text;
    for (const auto& [address, name] : names_) {
        text += address.text() + ' ' + name + '\n';
    }
    return text;
}

} // namespace rsvp_attr
