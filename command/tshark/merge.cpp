#include "command/tshark/merge.h"

#include "command/problem.h"
#include "dissector/text/words.h"

#include <fstream>
#include <sstream>

namespace rsvp_attr {
namespace {

namespace fs = std::filesystem;

/// The number behind each `key` in capinfos's report.
std::vector<std::uint64_t> numbers_after(const std::string& report, std::string_view key) {
    std::vector<std::uint64_t> numbers;
    std::istringstream lines(report);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with(key)) {
            numbers.push_back(std::strtoull(line.c_str() + key.size(), nullptr, 10));
        }
    }
    return numbers;
}

/// Calls `visit` with the interface of each packet in a pcapng file that was written on this machine.
template <typename Visit>
void each_interface(const fs::path& path, Visit&& visit) {
    constexpr std::uint32_t enhanced_packet = 6;
    std::ifstream file(path, std::ios::binary);
    std::array<std::uint32_t, 3> block{}; // Its type, its length and, in a packet's, the interface.
    while (file.read(reinterpret_cast<char*>(block.data()), sizeof block) && block[1] >= sizeof block) {
        if (block[0] == enhanced_packet) {
            visit(block[2]);
        }
        file.ignore(static_cast<std::streamsize>(block[1] - sizeof block));
    }
}

} // namespace

Merge::Merge(const Sandbox& sandbox, std::vector<std::string> captures,
             const std::map<std::string, std::string>& shifts)
    : sandbox_(sandbox), captures_(std::move(captures)), path_(sandbox.home() / "merged") {
    for (const std::string& capture : captures_) {
        if (std::error_code error; !fs::is_regular_file(capture, error)) {
            throw Problem(printable(capture) + " is no file that can be merged",
                          "Check its name. Save a pipe to a file first.");
        }
        inputs_.push_back(shifts.contains(capture) ? shifted_copy(capture, shifts.at(capture)) : capture);
    }
    const File private_from_the_start(path_, File::writing);
    // Each file keeps interfaces of its own, which is what lets a frame be traced.
    static_cast<void>(run({"mergecap", "-I", "none", "-F", "pcapng", "-w", path_.string()}, inputs_));
}

std::string Merge::shifted_copy(const std::string& capture, const std::string& seconds) const {
    std::string copy = (sandbox_.home() / ("shifted-" + std::to_string(inputs_.size()))).string();
    const File private_from_the_start(copy, File::writing);
    static_cast<void>(run({"editcap", "-F", "pcapng", "-t", seconds}, {capture, copy}));
    // editcap lets a time before 1970 wrap around to one that is centuries ahead.
    constexpr std::uint64_t year_2242 = std::uint64_t{1} << 33;
    if (seconds.starts_with('-')) {
        const std::string row = run({"capinfos", "-TreS"}, {copy});
        if (std::strtoull(row.substr(row.rfind('\t') + 1).c_str(), nullptr, 10) > year_2242) {
            throw Problem("--time-shift puts " + printable(capture) + " before 1970",
                          "Shift the other captures forward instead.");
        }
    }
    return copy;
}

std::string Merge::run(std::vector<std::string> arguments, const std::vector<std::string>& files) const {
    const std::string name = arguments.front();
    arguments.front() = wireshark_program(name);
    for (const std::string& file : files) {
        arguments.push_back(fs::absolute(file).string());
    }
    const Ending ending = sandbox_.run(Launch{.arguments = std::move(arguments)}, Sandbox::as_this_user);
    // editcap complains of a file that it cannot read to the end, and then exits 0.
    if (const std::string said = sandbox_.complaint(name);
        !ending.success() || said.starts_with("editcap: ")) {
        sandbox_.require_room();
        throw Problem("the captures cannot be merged: " + said,
                      "Leave that file out, or mend one that was cut short with: editcap CUT WHOLE");
    }
    return read_file(sandbox_.output());
}

FrameSources Merge::trace(const std::set<Frame>& frames) const {
    if (frames.empty()) {
        return {};
    }
    const std::string report = run({"capinfos", "-cIM"}, inputs_);
    const std::vector<std::uint64_t> interfaces = numbers_after(report, "Number of interfaces in file:");
    std::vector<std::size_t> owners;
    for (std::size_t file = 0; file < interfaces.size() && file < captures_.size(); ++file) {
        owners.insert(owners.end(), interfaces[file], file);
    }
    FrameSources sources;
    std::vector<std::uint64_t> counts(captures_.size());
    std::uint32_t merged = 0;
    each_interface(path_, [&](std::uint32_t interface) {
        const Frame frame{++merged};
        if (interface >= owners.size()) {
            return;
        }
        const std::size_t file = owners[interface];
        ++counts[file];
        if (frames.contains(frame)) {
            sources[frame] = {captures_[file], static_cast<std::uint32_t>(counts[file]), file};
        }
    });
    return counts == numbers_after(report, "Number of packets:") ? sources : FrameSources{};
}

} // namespace rsvp_attr
