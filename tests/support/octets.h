// The small pieces of RSVP messages, written from the RFCs' diagrams and sharing no code with the decoder.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rsvp_attr::test {

struct Octets : std::vector<std::uint8_t> {
    using std::vector<std::uint8_t>::vector;

    Octets& operator+=(const Octets& more);
    friend Octets operator+(Octets first, const Octets& second) {
        first += second;
        return first;
    }
    [[nodiscard]] Octets times(std::size_t count) const;
    [[nodiscard]] Octets slice(std::size_t at, std::size_t count = SIZE_MAX) const;
    [[nodiscard]] std::string str() const { return {begin(), end()}; }
};

/// Bit numbers.
using Bits = std::vector<unsigned>;
inline const Bits non_php{7};
inline const Bits oob{8};
inline const Bits both{7, 8};

/// Spaces are skipped.
Octets hex(std::string_view digits);
Octets chars(std::string_view text);
Octets u8(std::size_t value);
Octets u16(std::size_t value);
Octets u32(std::size_t value);
Octets ip(const std::string& address);
Octets padded(Octets octets);
Octets internet_checksum(const Octets& octets);

Octets flag_words(const Bits& bits);
Octets tlv(unsigned type, const Octets& value);
/// With the length of RFC 4420.
Octets old_tlv(unsigned type, const Octets& value);
Octets flags_tlv(const Bits& bits);

Octets object(unsigned object_class, unsigned ctype, const Octets& body);
/// Classes 197 and 67.
Octets attributes(const Octets& tlvs);
Octets required(const Octets& tlvs);
Octets s2l(const std::string& leaf);
Octets srro(const Octets& subobjects);

// Route subobjects.
Octets at(const std::string& address);
Octets node_id(const std::string& address);
Octets unnumbered(const std::string& router, unsigned interface);
Octets label(unsigned value, unsigned ctype = 1);
Octets upstream_label(unsigned value);
Octets echo(const Bits& bits);
Octets hop_attributes(const Octets& tlvs, bool is_required = false);
Octets path_key();

} // namespace rsvp_attr::test
