#include "command/terminal.h"

#include "dissector/text/words.h"

#include <fmt/format.h>
#include <glib.h>
#include <sys/stat.h>
#include <unistd.h>

#include <iostream>

namespace rsvp_attr {
namespace {

constexpr const char* wipe_line = "\r\x1b[K";

} // namespace

bool is_terminal(int descriptor) {
    return g_log_writer_supports_color(descriptor) != FALSE && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

bool wants_colour() {
    const char* refusal = g_getenv("NO_COLOR");
    return is_terminal(1) && (refusal == nullptr || *refusal == '\0');
}

Progress::Progress(const std::string& name, int input) : name_(printable(name, 50)), input_(input) {}

Progress::~Progress() {
    if (shown_) {
        std::cerr << wipe_line;
    }
}

void Progress::show() {
    const auto seconds =
        std::chrono::duration_cast<std::chrono::seconds>(std::chrono::steady_clock::now() - start_);
    if (seconds.count() == 0 || !is_terminal(2)) {
        return;
    }
    std::string share;
    if (struct stat file{};
        fstat(input_, &file) == 0 && (file.st_mode & S_IFMT) == S_IFREG && file.st_size > 0) {
        share = fmt::format("{}%, ", 100 * lseek(input_, 0, SEEK_CUR) / file.st_size);
    }
    std::cerr << fmt::format("{}Reading {}: {}{} s", wipe_line, name_, share, seconds.count());
    shown_ = true;
}

} // namespace rsvp_attr
