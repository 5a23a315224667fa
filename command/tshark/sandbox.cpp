#include "command/tshark/sandbox.h"

#include "command/glib_ptr.h"
#include "command/problem.h"
#include "dissector/text/words.h"

#include <fstream>
#include <sstream>

namespace rsvp_attr {
namespace {

namespace fs = std::filesystem;

constexpr fs::perms open_to_all = fs::perms::owner_all | fs::perms::group_read | fs::perms::group_exec |
                                  fs::perms::others_read | fs::perms::others_exec;

bool reachable_by_all(const fs::path& folder) {
    std::error_code error;
    fs::path step = fs::weakly_canonical(folder, error);
    for (; step.has_relative_path(); step = step.parent_path()) {
        if ((fs::status(step, error).permissions() & fs::perms::others_exec) == fs::perms::none) {
            return false;
        }
    }
    return true;
}

/// Root's own TMPDIR is often closed to `nobody`.
fs::path temporary_root() {
    const fs::path usual = fs::absolute(g_get_tmp_dir());
    return is_privileged() && !reachable_by_all(usual) ? "/tmp" : usual;
}

} // namespace

ScratchFolder::ScratchFolder() {
    const fs::path root = temporary_root();
    std::string name = (root / "rsvp-attr-XXXXXX").string();
    if (g_mkdtemp(name.data()) == nullptr) {
        const std::string why = g_strerror(errno);
        throw Problem("cannot make a folder in " + printable(root.string()) + ": " + why,
                      "Set TMPDIR to a folder that you can write to and that has free space.");
    }
    path_ = name;
    fs::permissions(path_, open_to_all);
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

std::string read_file(const fs::path& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return std::move(text).str();
}

std::string wireshark_program(const std::string& name) {
    const std::string found = take(g_find_program_in_path(name.c_str()));
    if (found.empty()) {
        throw Problem(name + " is not in PATH",
                      "Install it: it comes with tshark (on Debian, in wireshark-common).");
    }
    return fs::absolute(found).string();
}

/// Its own last message is the one that ended it, and its libraries' warnings come before that.
std::string Sandbox::complaint(const std::string& program) const {
    constexpr std::size_t enough = 400;
    std::istringstream lines(read_file(errors()));
    std::string said;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with(program + ": ")) {
            said = line;
        } else if (!line.empty() && !line.starts_with("Running as user")) {
            said += (said.empty() ? "" : " ") + line;
        }
    }
    // A capture is read through standard input, whatever the user called the file.
    const GlibPtr<GRegex, g_regex_unref> name(
        g_regex_new(R"((?<=[Tt]he )(standard input|file "-")|standard input)", {}, {}, nullptr));
    said = printable(said, enough);
    return said.empty()
               ? "it gave no reason"
               : take(g_regex_replace_literal(name.get(), said.c_str(), -1, 0, "capture", {}, nullptr));
}

void Sandbox::require_room() const {
    const fs::path probe = home() / "probe";
    const bool written = (std::ofstream(probe) << std::string(65'536, 'x') << std::flush).good();
    const std::string why = g_strerror(errno);
    std::error_code ignored;
    fs::remove(probe, ignored);
    if (!written) {
        throw Problem("cannot write in " + printable(home().parent_path().string()) + ": " + why,
                      "Free some space there, or set TMPDIR to another folder.");
    }
}

void Sandbox::place_plugin(const fs::path& plugin) {
    plugin_ = home() / "plugins" / RSVP_ATTR_PLUGIN_SUBDIR / plugin.filename();
    fs::create_directories(plugin_.parent_path());
    // A link works even where the temporary folder is mounted noexec, but `nobody` may not be able to follow
    // it.
    std::error_code link_error;
    const bool may_link =
        !is_privileged() || (reachable_by_all(plugin.parent_path()) &&
                             (fs::status(plugin).permissions() & fs::perms::others_read) != fs::perms::none);
    if (may_link) {
        fs::create_symlink(fs::absolute(plugin), plugin_, link_error);
    }
    if (!may_link || link_error) {
        fs::copy_file(plugin, plugin_);
        fs::permissions(plugin_, open_to_all);
    }
    for (fs::path folder = plugin_.parent_path(); folder != home(); folder = folder.parent_path()) {
        fs::permissions(folder, open_to_all);
    }
}

Sandbox::Sandbox(const fs::path& plugin) {
    try {
        place_plugin(plugin);
    } catch (const fs::filesystem_error&) {
        require_room();
        throw;
    }
    environment_ = take(g_get_environ());
    std::erase_if(environment_, [](const std::string& entry) {
        const std::string name = entry.substr(0, entry.find('='));
        return name.starts_with("WIRESHARK_") || name.starts_with("XDG_") || name == "HOME" ||
               name == "APPDATA" || name == "LC_ALL";
    });
    // The plugin folder replaces the global one, and the home hides the personal one: no installed copy
    // loads.
    environment_.insert(environment_.end(),
                        {"WIRESHARK_PLUGIN_DIR=" + (home() / "plugins").string(), "HOME=" + home().string(),
                         "APPDATA=" + home().string(), "WIRESHARK_CONFIG_DIR=" + (home() / "config").string(),
                         "LC_ALL=C.UTF-8"});
    // tshark would otherwise start every capture helper, only to ask for its preferences.
    environment_.push_back("WIRESHARK_EXTCAP_DIR=" + (home() / "no-helpers").string());
}

Ending Sandbox::run(Launch launch, User user) const {
    const File out(output(), File::writing);
    const File err(errors(), File::writing);
    launch.environment = environment_;
    launch.folder = home();
    launch.output = out.descriptor();
    launch.errors = err.descriptor();
    launch.drop_root = user == unprivileged;
    return run_process(launch);
}

} // namespace rsvp_attr
