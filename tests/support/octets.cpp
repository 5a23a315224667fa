#include "tests/support/octets.h"

#include <arpa/inet.h>

#include <algorithm>
#include <stdexcept>

namespace rsvp_attr::test {
namespace {

Octets subobject(unsigned type, const Octets& body) {
    return u8(type) + u8(body.size() + 2) + body;
}

Octets prefix(const std::string& address, unsigned flags) {
    const Octets bytes = ip(address);
    return subobject(bytes.size() == 4 ? 1 : 2, bytes + u8(bytes.size() * 8) + u8(flags));
}

} // namespace

Octets& Octets::operator+=(const Octets& more) {
    const std::size_t old_size = size();
    reserve(std::max<std::size_t>(capacity(), 64));
    resize(old_size + more.size());
    std::ranges::copy(more, data() + old_size);
    return *this;
}

Octets Octets::times(std::size_t count) const {
    Octets all;
    for (; count != 0; --count) {
        all += *this;
    }
    return all;
}

Octets Octets::slice(std::size_t at, std::size_t count) const {
    at = std::min(at, size());
    return {data() + at, data() + at + std::min(count, size() - at)};
}

Octets hex(std::string_view digits) {
    std::string packed(digits);
    std::erase(packed, ' ');
    Octets octets;
    for (std::size_t at = 0; at < packed.size(); at += 2) {
        octets += u8(std::stoul(packed.substr(at, 2), nullptr, 16));
    }
    return octets;
}

Octets chars(std::string_view text) {
    return {text.begin(), text.end()};
}

Octets u8(std::size_t value) {
    return {static_cast<std::uint8_t>(value)};
}

Octets u16(std::size_t value) {
    return {static_cast<std::uint8_t>(value >> 8), static_cast<std::uint8_t>(value)};
}

Octets u32(std::size_t value) {
    return u16(value >> 16) + u16(value);
}

Octets ip(const std::string& address) {
    const bool v6 = address.find(':') != std::string::npos;
    Octets octets(v6 ? 16 : 4);
    if (inet_pton(v6 ? AF_INET6 : AF_INET, address.c_str(), octets.data()) != 1) {
        throw std::invalid_argument("not an address: " + address);
    }
    return octets;
}

Octets padded(Octets octets) {
    octets.resize((octets.size() + 3) / 4 * 4);
    return octets;
}

Octets internet_checksum(const Octets& octets) {
    std::size_t sum = 0;
    for (std::size_t at = 0; at < octets.size(); ++at) {
        sum += std::size_t{octets[at]} << (at % 2 == 0 ? 8 : 0);
    }
    return u16(~((sum + 0xFFFE) % 0xFFFF + 1));
}

Octets flag_words(const Bits& bits) {
    Octets words(4);
    for (const std::size_t bit : bits) {
        words.resize(std::max(words.size(), bit / 8 + 1));
        words[bit / 8] |= static_cast<std::uint8_t>(0x80U >> bit % 8);
    }
    return padded(words);
}

Octets tlv(unsigned type, const Octets& value) {
    return padded(u16(type) + u16(value.size() + 4) + value);
}

Octets old_tlv(unsigned type, const Octets& value) {
    return padded(u16(type) + u16(value.size()) + value);
}

Octets flags_tlv(const Bits& bits) {
    return tlv(1, flag_words(bits));
}

Octets object(unsigned object_class, unsigned ctype, const Octets& body) {
    return u16(body.size() + 4) + u8(object_class) + u8(ctype) + body;
}

Octets attributes(const Octets& tlvs) {
    return object(197, 1, tlvs);
}

Octets required(const Octets& tlvs) {
    return object(67, 1, tlvs);
}

Octets s2l(const std::string& leaf) {
    return object(50, ip(leaf).size() == 4 ? 1 : 2, ip(leaf));
}

Octets srro(const Octets& subobjects) {
    return object(201, 2, subobjects);
}

Octets at(const std::string& address) {
    return prefix(address, 0);
}

Octets node_id(const std::string& address) {
    return prefix(address, 0x20);
}

Octets unnumbered(const std::string& router, unsigned interface) {
    return subobject(4, u16(0) + ip(router) + u32(interface));
}

Octets label(unsigned value, unsigned ctype) {
    return subobject(3, u8(1) + u8(ctype) + u32(value));
}

Octets upstream_label(unsigned value) {
    return subobject(3, hex("81 01") + u32(value));
}

Octets echo(const Bits& bits) {
    return subobject(5, u16(0) + flag_words(bits));
}

Octets hop_attributes(const Octets& tlvs, bool is_required) {
    return subobject(35, u16(is_required ? 1 : 0) + tlvs);
}

Octets path_key() {
    return subobject(64, u16(0x1234) + ip("192.0.2.200"));
}

} // namespace rsvp_attr::test
