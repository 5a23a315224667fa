#include "command/tshark/capture_file.h"

#include "command/glib_ptr.h"
#include "command/tshark/process.h"

#include <fstream>
#include <set>

namespace rsvp_attr {

std::string capture_format(const std::filesystem::path& file) {
    const std::string capinfos = take(g_find_program_in_path("capinfos"));
    if (capinfos.empty()) {
        return {};
    }
    const File input(file, File::reading);
    const File silence("/dev/null", File::writing);
    std::string row;
    run_process({.arguments = {capinfos, "-Trt", "-"},
                 .input = input.descriptor(),
                 .errors = silence.descriptor(),
                 .drop_root = true,
                 .take_output = [&](std::string_view piece) { row += piece; }});
    const std::size_t tab = row.find('\t');
    return tab == std::string::npos ? "" : row.substr(tab + 1, row.find('\n') - tab - 1);
}

bool has_capture_header(const std::string& format) {
    return format.find("pcap") != std::string::npos || format == "snoop" || format.starts_with("netmon");
}

std::string head_of(const std::filesystem::path& file) {
    std::string head(4096, '\0');
    std::ifstream stream(file, std::ios::binary);
    head.resize(static_cast<std::size_t>(stream.read(head.data(), std::ssize(head)).gcount()));
    return head;
}

bool may_be_capture(const std::filesystem::path& file) {
    if (std::error_code error; !std::filesystem::is_regular_file(file, error)) {
        return false;
    }
    if (!std::ifstream(file).is_open()) {
        return true;
    }
    const std::string head = head_of(file);
    if (head.empty()) { // The capture may have only just begun.
        return std::set<std::filesystem::path>{".cap", ".pcap", ".pcapng"}.contains(file.extension());
    }
    // No report holds a zero byte, and every binary format does. A few formats are text; Wireshark also opens
    // JSON and XML, which hold no packets.
    return head.find('\0') != std::string::npos ||
           !std::set<std::string>{"", "erf", "json", "mime", "mp4"}.contains(capture_format(file));
}

} // namespace rsvp_attr
