// Names for addresses, from a file in the format of /etc/hosts.
#pragma once

#include "dissector/state/hash.h"
#include "dissector/wire/address.h"

#include <vector>

namespace rsvp_attr {

class HostsFile {
public:
    struct BadLine {
        std::size_t number; ///< From 1.
        std::string why;    ///< Printable.
    };
    struct Reading {
        std::size_t good_lines = 0; ///< Those with an address and a name.
        std::vector<BadLine> bad_lines;
    };

    /// Adds the lines of a file in UTF-8, or in UTF-16 with a byte-order mark. As for a resolver, an address
    /// keeps the first name that it is given, and aliases name nothing.
    Reading add(std::string_view contents);

    /// As the file spells it, so it may not be printable. Empty if there is none.
    [[nodiscard]] std::string name(const Address& address) const;
    [[nodiscard]] bool empty() const { return names_.empty(); }
    /// A file that gives the same names, and has no bad line.
    [[nodiscard]] std::string contents() const;

private:
    void add_line(std::string_view line, std::size_t number, Reading& reading);

    HashMap<Address, std::string> names_;
};

} // namespace rsvp_attr
