#include "tools/check/process.h"

#include "dissector/report/text.h"
#include "tools/check/glib_ptr.h"
#include "tools/check/problem.h"

#include <fcntl.h>
#include <glib/gstdio.h>

#include <tuple>

#ifdef G_OS_UNIX
#include <csignal>
#include <glib-unix.h>
#include <grp.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#ifndef O_BINARY
#define O_BINARY 0
#endif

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

struct Wait {
    const Launch& launch;
    GPid child;
    int status = 0;
    int interruption = 0;
    bool ended = false;
};

#ifdef G_OS_UNIX
/// Where switching is not allowed, as in some containers, the child goes on as it is.
void become_nobody(void* /*unused*/) {
    constexpr unsigned nobody = 65534;
    if (geteuid() == 0) {
        std::ignore = setgroups(0, nullptr);
        std::ignore = setgid(nobody);
        std::ignore = setuid(nobody);
    }
}

template <int Signal>
guint stop_child_on(Wait& wait) {
    return g_unix_signal_add(
        Signal,
        [](void* data) -> gboolean {
            Wait& self = *static_cast<Wait*>(data);
            self.interruption = Signal;
            kill(self.child, SIGKILL);
            return G_SOURCE_CONTINUE;
        },
        &wait);
}

std::vector<guint> watch_signals(Wait& wait) {
    return {stop_child_on<SIGINT>(wait), stop_child_on<SIGTERM>(wait)};
}

Ending ending_of(int status) {
    return WIFSIGNALED(status) ? Ending{0, WTERMSIG(status)} : Ending{WEXITSTATUS(status), 0};
}
#else
constexpr GSpawnChildSetupFunc become_nobody = nullptr;

std::vector<guint> watch_signals(Wait& /*wait*/) {
    return {};
}

Ending ending_of(int status) {
    return {status, 0};
}
#endif

Ending wait_for(const Launch& launch, GPid child) {
    constexpr guint tick_ms = 250;
    Wait wait{launch, child};
    std::vector<guint> sources = watch_signals(wait);
    if (launch.tick) {
        const auto tick = [](void* data) -> gboolean {
            static_cast<Wait*>(data)->launch.tick();
            return G_SOURCE_CONTINUE;
        };
        sources.push_back(g_timeout_add(tick_ms, tick, &wait));
    }
    const auto ended = [](GPid, gint status, void* data) {
        static_cast<Wait*>(data)->status = status;
        static_cast<Wait*>(data)->ended = true;
    };
    g_child_watch_add(child, ended, &wait);
    while (!wait.ended) {
        g_main_context_iteration(nullptr, TRUE);
    }
    for (const guint source : sources) {
        g_source_remove(source);
    }
    g_spawn_close_pid(child);
    if (wait.interruption != 0) {
        throw Interrupted{wait.interruption};
    }
    return ending_of(wait.status);
}

} // namespace

File::File(const std::filesystem::path& path, Mode mode)
    : descriptor_(g_open(path.string().c_str(),
                         O_BINARY | (mode == reading ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC), 0600)) {
    if (descriptor_ < 0) {
        throw std::system_error(errno, std::generic_category());
    }
}

File::~File() {
    g_close(descriptor_, nullptr);
}

Ending run_process(const Launch& launch) {
    std::vector<char*> arguments = c_strings(launch.arguments);
    std::vector<char*> environment = c_strings(launch.environment);
    const std::string folder = launch.folder.string();
    const bool own_input = launch.input == 0;
    const auto flags =
        static_cast<GSpawnFlags>(G_SPAWN_DO_NOT_REAP_CHILD | (own_input ? G_SPAWN_CHILD_INHERITS_STDIN : 0));
    GPid child{};
    GError* error = nullptr;
    if (g_spawn_async_with_fds(folder.empty() ? nullptr : folder.c_str(), arguments.data(),
                               environment.data(), flags, launch.drop_root ? become_nobody : nullptr, nullptr,
                               &child, own_input ? -1 : launch.input, launch.output, launch.errors,
                               &error) == FALSE) {
        throw Problem(
            printable(take(error)),
            "Check that the program is executable; under root, the user nobody must be able to run it.");
    }
    return wait_for(launch, child);
}

bool is_privileged() {
#ifdef G_OS_UNIX
    return getuid() == 0 || getgid() == 0;
#else
    return false;
#endif
}

} // namespace rsvp_attr
