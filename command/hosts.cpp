#include "command/hosts.h"

#include "command/problem.h"
#include "command/tshark/process.h"
#include "dissector/report/records.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <iostream>

namespace rsvp_attr {
namespace {

constexpr const char* hosts_format = "Each line holds an address and then a name, as in: 192.0.2.3 p2";

std::string hosts_contents(const std::string& path) {
    constexpr std::size_t most_megabytes = 16;
    std::ifstream file(path, std::ios::binary);
    std::string contents;
    std::array<char, 65'536> piece{};
    while (file && contents.size() <= most_megabytes << 20) {
        file.read(piece.data(), std::ssize(piece));
        contents.append(piece.data(), static_cast<std::size_t>(file.gcount()));
    }
    if (!file.is_open() || file.bad()) {
        const std::string why = std::generic_category().message(errno);
        throw Problem(fmt::format("cannot read the hosts file {}: {}", printable(path), why),
                      "Check the file's name and permissions.");
    }
    if (contents.size() > most_megabytes << 20) {
        throw Problem(fmt::format("the hosts file {} is larger than {} MB", printable(path), most_megabytes),
                      "Give a file that lists only your routers.");
    }
    return contents;
}

} // namespace

void read_hosts(const std::string& path, HostsFile& hosts) {
    const auto [good_lines, bad_lines] = hosts.add(hosts_contents(path));
    if (good_lines == 0 && !bad_lines.empty()) {
        throw Problem(fmt::format("{} is no hosts file: in line {}, {}", printable(path),
                                  bad_lines.front().number, bad_lines.front().why),
                      hosts_format);
    }
    constexpr std::size_t most_named = 20;
    for (const auto& [number, why] : std::span(bad_lines).first(std::min(bad_lines.size(), most_named))) {
        std::cerr << fmt::format("rsvp-attr-check: {}: line {} is left out: {}\n", printable(path), number,
                                 why);
    }
    if (bad_lines.size() > most_named) {
        std::cerr << fmt::format("rsvp-attr-check: {}: {} lines in all are left out\n", printable(path),
                                 bad_lines.size());
    }
    if (!bad_lines.empty()) {
        std::cerr << "  " << hosts_format << '\n';
    }
}

void hand_over_hosts(const HostsFile& hosts, const std::filesystem::path& folder) {
    const std::filesystem::path path = folder / names_file;
    const File private_from_the_start(path, File::writing);
    if (is_privileged()) { // tshark then runs as another user.
        std::filesystem::permissions(path, std::filesystem::perms::others_read,
                                     std::filesystem::perm_options::add);
    }
    if (!(std::ofstream(path, std::ios::binary) << hosts.contents() << std::flush)) {
        throw Problem("cannot keep a copy of the routers' names", "Free some space in TMPDIR.");
    }
}

} // namespace rsvp_attr
