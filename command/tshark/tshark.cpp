#include "command/tshark/tshark.h"

#include "command/glib_ptr.h"
#include "command/hosts.h"
#include "command/terminal.h"
#include "command/tshark/capture_file.h"
#include "dissector/text/words.h"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

namespace rsvp_attr {
namespace {

namespace fs = std::filesystem;

std::string find_tshark(const std::string& named) {
    const std::string found = take(g_find_program_in_path(named.empty() ? "tshark" : named.c_str()));
    if (found.empty()) {
        throw Problem(named.empty() ? "tshark is not in PATH" : printable(named) + " is not a program",
                      "Install tshark " RSVP_ATTR_WIRESHARK_SERIES
                      " (on Debian: apt-get install tshark), or name it with --tshark.");
    }
    return fs::absolute(found).string();
}

/// The plugin lies beside the command: in the build tree, or in the installation's private folder.
fs::path find_plugin(const char* self) {
    std::error_code error;
    fs::path command = fs::canonical("/proc/self/exe", error);
    if (error) {
        command = fs::canonical(take(g_find_program_in_path(self)), error);
    }
    const fs::path folder = command.parent_path();
    if (fs::path built = folder / "plugins" / RSVP_ATTR_PLUGIN_SUBDIR / RSVP_ATTR_PLUGIN_FILE;
        fs::exists(built, error)) {
        return built;
    }
    fs::path installed = (folder / RSVP_ATTR_PRIVATE_DIR / RSVP_ATTR_PLUGIN_FILE).lexically_normal();
    if (!fs::exists(installed, error)) {
        throw Problem("the plugin is missing from " + printable(installed.string()),
                      "Install rsvp-attr again, or run the command from its build tree.");
    }
    return installed;
}

std::string wishes_of(const Options& options) {
    return fmt::format("{}{}{}{}{}", options.merge && options.captures.size() > 1 ? wants_sightings : "",
                       options.unwraps_all ? "" : wants_leanness, options.follow ? wants_promptness : "",
                       options.format == Format::json ? wants_routes : "",
                       !options.evidence.empty() || options.format == Format::html ? wants_timelines : "");
}

/// Such as "4.4", from the first line of `tshark --version`; empty if there is none.
std::string series_in(const std::string& banner) {
    const std::vector<std::string> parts =
        take(g_regex_split_simple(R"(\(Wireshark\) (\d+\.\d+))", banner.c_str(), G_REGEX_RAW, {}));
    return parts.size() > 1 ? parts[1] : "";
}

} // namespace

Tshark::Tshark(const Options& options, const char* self)
    : program_(find_tshark(options.tshark)), extra_arguments_(options.tshark_arguments),
      wishes_(wishes_of(options)), plugin_(find_plugin(self)), sandbox_(plugin_) {
    if (!options.hosts.empty()) {
        hand_over_hosts(options.hosts, sandbox_.home());
        wishes_ += wants_names;
    }
}

Readout Tshark::read(const std::string& capture, std::ostream* spool) const {
    std::optional<File> file;
    try {
        if (capture != "-") {
            file.emplace(capture, File::reading);
        }
    } catch (const std::system_error& error) {
        throw Problem("cannot open it: " + error.code().message(), "Check the file's name and permissions.");
    }
    // Whatever went wrong, a scratch folder with no room explains it best.
    try {
        Readout readout = file ? read(file->descriptor(), capture, spool) : read(0, "standard input", spool);
        if (readout.problem) {
            sandbox_.require_room();
        }
        return readout;
    } catch (const std::runtime_error&) {
        sandbox_.require_room();
        throw;
    }
}

Readout Tshark::read(int input, const std::string& name, std::ostream* spool) const {
    struct stat status {};
    if (fstat(input, &status) == 0 && S_ISDIR(status.st_mode)) {
        throw Problem("it is a directory", "Name the captures in it, as in DIRECTORY/*.pcap.");
    }
    // Enough of its start to tell whether it is a capture at all.
    constexpr std::size_t head_size = 65'536;
    std::string head;
    std::function<void(std::string_view)> keep_head;
    if (S_ISREG(status.st_mode) && !on_finding && spool == nullptr) {
        head.resize(head_size);
        const ssize_t size = pread(input, head.data(), head.size(), lseek(input, 0, SEEK_CUR));
        head.resize(static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
    } else {
        keep_head = [&](std::string_view piece) {
            head += piece.substr(0, head_size - head.size());
            if (spool != nullptr) {
                *spool << piece;
            }
        };
    }

    // RSVP's own dissector adds nothing here, and is quadratic in the number of LSPs.
    std::vector<std::string> arguments{
        program_, "-nq", "-r-", "--disable-protocol=rsvp", "-z", records_option + wishes_};
    arguments.insert(arguments.end(), extra_arguments_.begin(), extra_arguments_.end());
    Progress progress(name, input);
    DigestReader reader;
    reader.on_finding = on_finding;
    const Ending ending =
        sandbox_.run(Launch{.arguments = arguments,
                            .input = input,
                            .tick = on_finding ? std::function<void()>() : [&] { progress.show(); },
                            .take_output = [&](std::string_view piece) { reader.add(piece); },
                            .see_input = keep_head,
                            .outlives_interrupt = on_finding != nullptr});

    Readout readout{reader.finish(), std::nullopt};
    const Digest& digest = readout.digest;
    const std::string said = sandbox_.complaint("tshark");
    if (!digest.started && ending.signal == 0) {
        if (const auto problem = why_no_plugin()) {
            throw Problem(*problem);
        }
    }
    if (digest.started && !loaded_own_plugin(digest)) {
        throw Problem("tshark ran with privileges, and loaded another copy of the plugin from " +
                          digest.plugin_folder,
                      "Run this as an ordinary user and group, or install this build system-wide.");
    }
    readout.ends_in_mid_packet =
        digest.complete && ending.signal == 0 && said.find("cut short") != std::string::npos;
    if (!digest.complete || !(ending.success() || readout.ends_in_mid_packet)) {
        readout.problem = why_unfinished(ending, said, digest);
    } else if (!digest.totals.has_packets && digest.totals.messages == 0 && !begins_a_capture(head)) {
        readout.problem = Problem(head.empty() ? "it is empty, with not even a capture header"
                                               : "it has no capture header and no packet",
                                  "Give a capture, and see that the program that wrote it succeeded.");
    }
    return readout;
}

bool Tshark::begins_a_capture(const std::string& head) const {
    const fs::path copy = sandbox_.home() / "head";
    const File file(copy, File::writing);
    return write(file.descriptor(), head.data(), head.size()) > 0 && has_capture_header(capture_format(copy));
}

bool Tshark::loaded_own_plugin(const Digest& digest) const {
    const fs::path loaded = fs::path(digest.plugin_folder) / "epan" / plugin_.filename();
    return loaded.string() == printable(sandbox_.plugin().string()) ||
           read_file(loaded) == read_file(plugin_);
}

std::optional<Problem> Tshark::why_no_plugin() const {
    const Ending ending = sandbox_.run(std::vector<std::string>{program_, "--version"});
    const std::string series = series_in(read_file(sandbox_.output()));
    if (!ending.success() || series.empty()) {
        return Problem(
            fmt::format("{} does not run as tshark: {}", printable(program_), sandbox_.complaint("tshark")),
            "Install tshark again, or name another with --tshark.");
    }
    if (series != RSVP_ATTR_WIRESHARK_SERIES) {
        return Problem(fmt::format("the plugin was built for Wireshark {}, but {} is version {}",
                                   RSVP_ATTR_WIRESHARK_SERIES, printable(program_), series),
                       fmt::format("Build rsvp-attr against Wireshark {}, or name a tshark {} with --tshark.",
                                   series, RSVP_ATTR_WIRESHARK_SERIES));
    }
    if (sandbox_.run(std::vector<std::string>{program_, "-G", "plugins"}).success() &&
        read_file(sandbox_.output()).find(plugin_.filename().string()) != std::string::npos) {
        return std::nullopt;
    }
    return Problem(fmt::format("tshark did not load the plugin {}: {}", printable(plugin_.string()),
                               sandbox_.complaint("tshark")),
                   is_privileged()
                       ? "Build rsvp-attr again. Under root's user or group, tshark must be able to run as "
                         "nobody from a TMPDIR that is not noexec; or else install the plugin system-wide."
                       : "Build rsvp-attr again, against the Wireshark that is installed now.");
}

Problem Tshark::why_unfinished(Ending ending, const std::string& said, const Digest& digest) const {
    if (ending.signal != 0) {
        return {fmt::format("tshark died midway ({}): {}", g_strsignal(ending.signal), said),
                "If memory ran out, split the capture. Otherwise see whether tshark reads it without the "
                "plugin."};
    }
    if (digest.complete) {
        return {fmt::format("tshark stopped after frame {}: {}", digest.totals.frames, said),
                "The file is damaged there: copy or capture it again."};
    }
    if (!digest.started && !ending.success()) {
        return {"tshark cannot read it: " + said, "Give a capture in a format that Wireshark opens."};
    }
    return {fmt::format("tshark ended midway, with status {} and no result: {}", ending.status, said),
            "See whether tshark reads the capture without the plugin."};
}

} // namespace rsvp_attr
