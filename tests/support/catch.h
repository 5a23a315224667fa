// Debian 12 has Catch2 v2, and Debian 13 has v3.
#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_session.hpp>
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <ostream>
#include <string>

namespace rsvp_attr::test {

/// For `CHECK(output == Holding{"part"})`, which shows both on failure in either version.
struct Holding {
    std::string part;

    friend bool operator==(const std::string& text, const Holding& wanted) {
        return text.find(wanted.part) != std::string::npos;
    }
    friend std::ostream& operator<<(std::ostream& out, const Holding& wanted) {
        return out << "something holding \"" << wanted.part << '"';
    }
};

} // namespace rsvp_attr::test
