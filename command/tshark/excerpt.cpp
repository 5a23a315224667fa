#include "command/tshark/excerpt.h"

#include "command/problem.h"
#include "command/tshark/capture_file.h"
#include "command/tshark/pcapng.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

constexpr const char* excerpt_mark =
    "Evidence from rsvp-attr-check: only the frames that prove its findings. Frame numbers in the comments "
    "are those of the original capture.";

} // namespace

std::string cut_excerpt(const Sandbox& sandbox, int input, const std::map<Frame, std::string>& comments) {
    std::vector<std::string> arguments{wireshark_program("editcap"), "-r", "-Fpcapng"};
    std::set<std::string, std::less<>> ours;
    for (const auto& [frame, comment] : comments) {
        arguments.push_back(fmt::format("-a{}:{}", frame, comment));
        ours.insert(comment);
    }
    arguments.insert(arguments.end(), {"-", "-"});
    for (const auto& [frame, comment] : comments) {
        arguments.push_back(std::to_string(number(frame)));
    }
    if (comments.empty()) {
        arguments.emplace_back("2000000000"); // It insists on a selection.
    }
    const bool written = sandbox.run(arguments, input).success();
    if (const std::string said = sandbox.complaint("editcap");
        !written && said.find("cut short") == std::string::npos) {
        sandbox.require_room();
        throw Problem("cannot write the evidence: " + said,
                      "See whether editcap can convert the capture to pcapng.");
    }
    return bare_pcapng(read_file(sandbox.output()), excerpt_mark, ours);
}

bool is_excerpt(const std::filesystem::path& file) {
    const std::string head = head_of(file);
    return head.starts_with("\n\r\r\n") && head.find(excerpt_mark) != std::string::npos &&
           head.find("merging") == std::string::npos;
}

} // namespace rsvp_attr
