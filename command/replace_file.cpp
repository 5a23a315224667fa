#include "command/replace_file.h"

#include "command/tshark/process.h"

#include <fcntl.h>
#include <glib.h>
#include <sys/stat.h>
#include <unistd.h>

#include <tuple>

namespace rsvp_attr {
namespace {

namespace fs = std::filesystem;

constexpr int new_file_mode = 0666; ///< Less the umask.

std::error_code error_unless(bool succeeded) {
    return {succeeded ? 0 : errno, std::generic_category()};
}

/// Such as /dev/stdout, which leads to a file that another program holds open.
bool names_a_descriptor(const fs::path& path) {
    return path.native().starts_with("/proc/") || path.native().starts_with("/dev/fd/");
}

bool write_whole(const File& file, std::string_view content) {
    while (!content.empty()) {
        const ssize_t size = write(file.descriptor(), content.data(), content.size());
        if (size < 0) {
            return false;
        }
        content.remove_prefix(static_cast<std::size_t>(size));
    }
    return true;
}

std::error_code write_in_place(const fs::path& path, std::string_view content) {
    const File file(open(path.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
    return error_unless(file.descriptor() >= 0 && write_whole(file, content));
}

std::error_code swap_in(const fs::path& path, std::string_view content, const struct stat* old) {
    const DeferredSignals until_the_draft_is_gone(false);
    std::string draft = (path.parent_path() / ".rsvp-attr-XXXXXX").string();
    const File file(
        g_mkstemp_full(draft.data(), O_WRONLY | O_CLOEXEC, old != nullptr ? 0600 : new_file_mode));
    if (file.descriptor() < 0) {
        return error_unless(false);
    }
    if (old != nullptr) { // As far as this user and this file system allow.
        std::ignore = fchown(file.descriptor(), old->st_uid, old->st_gid);
        std::ignore = fchmod(file.descriptor(), old->st_mode & 0777);
    }
    const std::error_code error = error_unless(write_whole(file, content) && fsync(file.descriptor()) == 0 &&
                                               rename(draft.c_str(), path.c_str()) == 0);
    if (error) {
        unlink(draft.c_str());
    }
    DeferredSignals::obey();
    return error;
}

} // namespace

fs::path behind_links(const fs::path& name) {
    constexpr int most_links = 40;
    std::error_code error;
    fs::path path = fs::absolute(name);
    for (int link = 0; link < most_links && !names_a_descriptor(path) && fs::is_symlink(path, error);
         ++link) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    const fs::path folder = fs::canonical(path.parent_path(), error);
    return error ? path : folder / path.filename();
}

std::error_code why_unwritable(const fs::path& name) {
    const fs::path path = behind_links(name);
    if (std::error_code error; fs::is_directory(path, error)) {
        return std::make_error_code(std::errc::is_a_directory);
    }
    return error_unless(access(path.c_str(), W_OK) == 0 ||
                        (errno == ENOENT && access(path.parent_path().c_str(), W_OK | X_OK) == 0));
}

std::error_code replace_file(const fs::path& name, std::string_view content) {
    const fs::path path = behind_links(name);
    struct stat old {};
    if (stat(path.c_str(), &old) != 0) {
        return swap_in(path, content, nullptr);
    }
    if (S_ISREG(old.st_mode) && !names_a_descriptor(path)) {
        using enum std::errc;
        const std::error_code error = swap_in(path, content, &old);
        if (error != permission_denied && error != operation_not_permitted &&
            error != device_or_resource_busy && error != read_only_file_system) {
            return error;
        }
    }
    return write_in_place(path, content);
}

} // namespace rsvp_attr
