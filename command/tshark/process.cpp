#include "command/tshark/process.h"

#include "command/glib_ptr.h"
#include "command/problem.h"
#include "dissector/text/words.h"

#include <fcntl.h>
#include <glib-unix.h>
#include <grp.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <optional>
#include <tuple>

namespace rsvp_attr {
namespace {

std::vector<char*> c_strings(const std::vector<std::string>& texts) {
    std::vector<char*> pointers;
    pointers.reserve(texts.size() + 1);
    for (const std::string& text : texts) {
        pointers.push_back(const_cast<char*>(text.c_str())); // GLib only reads them.
    }
    pointers.push_back(nullptr);
    return pointers;
}

/// Where switching is not allowed, as in some containers, the child goes on as it is.
void prepare_child(void* data) {
    constexpr unsigned nobody = 65534;
    if (static_cast<const Launch*>(data)->outlives_interrupt) {
        setpgid(0, 0);
    }
    if (static_cast<const Launch*>(data)->drop_root && geteuid() == 0) {
        std::ignore = setgroups(0, nullptr);
        std::ignore = setgid(nobody);
        std::ignore = setuid(nobody);
    }
}

struct Pipe {
    std::optional<File> reading;
    std::optional<File> writing;

    Pipe() {
        std::array<int, 2> ends{};
        if (g_unix_open_pipe(ends.data(), FD_CLOEXEC, nullptr) == FALSE) {
            throw std::system_error(errno, std::generic_category());
        }
        reading.emplace(ends[0]);
        writing.emplace(ends[1]);
    }
};

/// A running program, which does not outlive this object.
class Child {
public:
    explicit Child(const Launch& launch) : launch_(launch) {
        std::vector<char*> arguments = c_strings(launch.arguments);
        std::vector<char*> environment = c_strings(launch.environment);
        const int input = launch.see_input ? input_.reading->descriptor() : launch.input;
        const auto flags = static_cast<GSpawnFlags>(G_SPAWN_DO_NOT_REAP_CHILD |
                                                    (input == 0 ? G_SPAWN_CHILD_INHERITS_STDIN : 0));
        GError* error = nullptr;
        if (g_spawn_async_with_fds(launch.folder.empty() ? nullptr : launch.folder.c_str(), arguments.data(),
                                   environment.data(), flags, prepare_child, const_cast<Launch*>(&launch),
                                   &id_, input == 0 ? -1 : input,
                                   launch.take_output ? output_.writing->descriptor() : launch.output,
                                   launch.errors, &error) == FALSE) {
            throw Problem(
                printable(take(error)),
                "Check that the program is executable; under root, the user nobody must be able to run it.");
        }
        input_.reading.reset();
        output_.writing.reset();
        if (launch.see_input) {
            g_unix_set_fd_nonblocking(input_.writing->descriptor(), TRUE, nullptr);
        } else {
            input_.writing.reset();
        }
    }
    ~Child() {
        if (id_ != 0) {
            kill(id_, SIGKILL);
            while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
            }
        }
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    Ending wait() {
        int status = 0;
        while (output_.reading || waitpid(id_, &status, WNOHANG) == 0) {
            heed_signals();
            exchange();
            if (launch_.tick) {
                launch_.tick();
            }
        }
        id_ = 0;
        DeferredSignals::obey();
        return WIFSIGNALED(status) ? Ending{0, WTERMSIG(status)} : Ending{WEXITSTATUS(status), 0};
    }

private:
    using Buffer = std::array<char, 65'536>;

    /// The signal may also stop the program that writes the input, which gets a moment to write what it has
    /// left.
    void heed_signals() {
        const auto now = std::chrono::steady_clock::now();
        if (const int signal = DeferredSignals::take();
            (signal == SIGINT || signal == SIGTERM) && launch_.outlives_interrupt && !input_deadline_) {
            input_deadline_ = now + std::chrono::milliseconds(300);
        } else if (signal != 0) {
            throw Interrupted{signal};
        }
        if (input_deadline_ && now >= *input_deadline_) {
            input_.writing.reset();
        }
    }

    /// Waits a moment, and moves whatever is ready. Once the output has closed, the end is near.
    void exchange() {
        constexpr int tick_ms = 250;
        constexpr int last_moment_ms = 5;
        std::array<pollfd, 2> waits{
            {{output_.reading ? output_.reading->descriptor() : -1, POLLIN, 0}, {-1, 0, 0}}};
        if (input_.writing) {
            waits[1] = unsent_.empty() ? pollfd{launch_.input, POLLIN, 0}
                                       : pollfd{input_.writing->descriptor(), POLLOUT, 0};
        }
        if (poll(waits.data(), waits.size(), output_.reading ? tick_ms : last_moment_ms) <= 0) {
            return;
        }
        if (waits[0].revents != 0) {
            if (const auto piece = read_piece(waits[0].fd, received_)) {
                launch_.take_output(*piece);
            } else {
                output_.reading.reset();
            }
        }
        if (waits[1].revents != 0 && !pass_input_on(waits[1].fd)) {
            input_.writing.reset();
        }
    }

    /// Nothing at the end of the input.
    static std::optional<std::string_view> read_piece(int descriptor, Buffer& buffer) {
        const ssize_t size = read(descriptor, buffer.data(), buffer.size());
        if (size < 0 && (errno == EINTR || errno == EAGAIN)) {
            return std::string_view();
        }
        return size > 0 ? std::optional(std::string_view(buffer.data(), static_cast<std::size_t>(size)))
                        : std::nullopt;
    }

    /// False when either end has closed.
    bool pass_input_on(int ready) {
        if (unsent_.empty()) {
            const auto piece = read_piece(ready, to_send_);
            unsent_ = piece.value_or("");
            launch_.see_input(unsent_);
            return piece.has_value();
        }
        const ssize_t size = write(ready, unsent_.data(), unsent_.size());
        unsent_.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
        return size >= 0 || errno == EINTR || errno == EAGAIN;
    }

    const Launch& launch_;
    Pipe input_;
    Pipe output_;
    Buffer received_{};
    Buffer to_send_{};
    std::string_view unsent_;
    std::optional<std::chrono::steady_clock::time_point> input_deadline_;
    GPid id_ = 0;
};

} // namespace

File::File(const std::filesystem::path& path, Mode mode)
    : descriptor_(
          open(path.c_str(), O_CLOEXEC | (mode == reading ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC), 0600)) {
    if (descriptor_ < 0) {
        throw std::system_error(errno, std::generic_category());
    }
}

File::~File() {
    close(descriptor_);
}

Ending run_process(const Launch& launch) {
    return Child(launch).wait();
}

bool is_privileged() {
    return getuid() == 0 || getgid() == 0;
}

} // namespace rsvp_attr
