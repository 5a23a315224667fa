// Hosts files, and routers' names in sentences.
#include "dissector/report/router_names.h"
#include "dissector/text/hosts_file.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

std::string as_utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xFF);
        bytes += static_cast<char>(big_endian ? unit & 0xFF : unit >> 8);
    }
    return bytes;
}

std::string name_of_egress(const Address& router) {
    return router == address(egress) ? "pe2" : "";
}

} // namespace

TEST_CASE("a hosts file reads the same however it was saved") {
    const std::u16string wide = u"\uFEFF192.0.2.14 pe2\r\n2001:db8::3 z\u00FCrich-\u20AC\U0001F600\r\n";
    const std::string far = "z\u00FCrich-\u20AC\U0001F600";
    for (const std::string& contents :
         {"192.0.2.14 pe2\n2001:db8::3 " + far + "\n", "\uFEFF192.0.2.14 pe2\r\n\uFEFF2001:db8::3 " + far,
          "# lab\r\r \t192.0.2.14\t\tpe2  alias # egress\r2001:0DB8:0::3%eth0 " + far + "#core\r",
          "192.0.2.14 pe2\n192.0.2.14 later\n2001:db8::3 " + far, as_utf16(wide, false),
          as_utf16(wide, true)}) {
        INFO(contents);
        HostsFile hosts;
        CHECK(hosts.add(contents).bad_lines.empty());
        CHECK(hosts.name(address("192.0.2.14")) == "pe2");
        CHECK(hosts.name(address("2001:db8::3")) == far);
        CHECK(hosts.name(address("192.0.2.15")).empty());
    }
}

TEST_CASE("a bad line of a hosts file is numbered, and the others are used") {
    using namespace std::string_literals;
    HostsFile hosts;
    const auto [good, bad] = hosts.add(
        "p1 192.0.2.1\r\n\r\n192.0.2.2 # p2\r\n192.0.2.3\0x p3\r\n192.0.2.0/24 lab\r\n192.0.2.4 p4"s);
    CHECK(good == 1);
    CHECK(hosts.contents() == "192.0.2.4 p4\n");
    std::vector<std::string> told;
    told.reserve(bad.size());
    for (const auto& [number, why] : bad) {
        told.push_back(std::to_string(number) + ": " + why);
    }
    CHECK(told == std::vector<std::string>{R"(1: "p1" is not an IPv4 or IPv6 address)",
                                           "3: no name follows 192.0.2.2",
                                           R"(4: "192.0.2.3\x00x" is not an IPv4 or IPv6 address)",
                                           R"(5: "192.0.2.0/24" is not an IPv4 or IPv6 address)"});
}

TEST_CASE("a router's name is printable, and never hides its address") {
    const Address router = address(egress);
    CHECK(RouterNames().text(router) == egress);
    const RouterNames hostile([](const Address&) { return "a\x1b[2J" + std::string(100, 'x'); });
    CHECK(hostile.name(router) == "a\\x1b[2J" + std::string(100, 'x'));
    CHECK(hostile.text(router) == "a\\x1b[2J" + std::string(56, 'x') + "... (192.0.2.14)");
    CHECK(hostile.name(Address()).empty());
}

TEST_CASE("a sentence names the provider's routers, and not a customer's") {
    Lab lab({.name_of_router = name_of_egress});
    lab.play({asking(), resv().from_egress(non_php, implicit_null)});
    CHECK(lab.sentences().at(0) == Holding{"Egress pe2 (192.0.2.14) acknowledged"});
    lab.play({asking().in_pseudowire({1001, 5001}),
              resv().from_egress(non_php, implicit_null).in_pseudowire({1002, 5002})});
    CHECK(lab.sentences().at(0) == Holding{"Egress 192.0.2.14 "});
}

TEST_CASE("two suspects with one name are told as one router") {
    const RouterNames only_one_name(
        [](const Address& each) { return each == address("10.0.0.1") ? "" : "r4"; });
    const std::array routers{address("10.0.0.1"), address("10.3.4.4"), address("10.0.0.4")};
    CHECK(only_one_name.texts(routers) == std::vector<std::string>{"10.0.0.1", "r4 (10.3.4.4)"});
}

} // namespace rsvp_attr::test
