#include "tools/check/capture_file.h"

#include "tools/check/glib_ptr.h"
#include "tools/check/process.h"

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

} // namespace rsvp_attr
