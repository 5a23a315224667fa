#include "tests/bench/meter.h"

#include "command/glib_ptr.h"

#include <fmt/format.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace rsvp_attr::test {
namespace {

constexpr int killed = 99;

bool set_caps() {
    static const rlimit memory{rlim_t{8} << 30, rlim_t{8} << 30};
    static const rlimit time{120, 120};
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0) {
        return false;
    }
    for (std::size_t core = 0; CPU_COUNT(&cores) > 1; ++core) {
        CPU_CLR(core, &cores);
    }
    return sched_setaffinity(0, sizeof cores, &cores) == 0 && setrlimit(RLIMIT_AS, &memory) == 0 &&
           setrlimit(RLIMIT_CPU, &time) == 0;
}

double seconds_in(const timeval& time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

} // namespace

Run::Run(const std::function<Ending()>& work) : child_(fork()) {
    if (child_ == 0) {
        try {
            const Ending ending = set_caps() ? work() : Ending{killed};
            _exit(ending.signal != 0 ? killed : ending.status);
        } catch (...) {
            _exit(killed); // Unwinding would remove the parent's scratch folders.
        }
    }
}

Usage Run::finish(int status) const {
    int ending = 0;
    rusage used{};
    if (child_ < 0 || wait4(child_, &ending, 0, &used) != child_ || !WIFEXITED(ending) ||
        WEXITSTATUS(ending) == killed) {
        throw std::runtime_error("a run was killed, or could not be started");
    }
    if (WEXITSTATUS(ending) != status) {
        throw std::runtime_error(fmt::format("a run exited {}, not {}", WEXITSTATUS(ending), status));
    }
    return {seconds_in(used.ru_utime) + seconds_in(used.ru_stime),
            static_cast<double>(used.ru_maxrss) * 1024};
}

Meter::Meter() : with_plugin_(RSVP_ATTR_BUILT_PLUGIN), without_plugin_(RSVP_ATTR_BUILT_PLUGIN) {
    std::filesystem::remove(without_plugin_.plugin());
}

Run Meter::tshark(const Sandbox& sandbox, const std::vector<std::string>& options) const {
    std::vector<std::string> arguments{take(g_find_program_in_path("tshark")), "-n", "-r", "-"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    const File input(capture(), File::reading);
    return Run([&] { return sandbox.run(arguments, input.descriptor()); });
}

Run Meter::stock(const std::vector<std::string>& options) const {
    return tshark(without_plugin_, options);
}

Run Meter::plugin(const std::vector<std::string>& options) const {
    // Naming the protocol makes tshark fail if the plugin did not load.
    std::vector<std::string> insisting = options;
    insisting.emplace_back("--enable-protocol=rsvp_attr");
    return tshark(with_plugin_, insisting);
}

Run Meter::command(const std::filesystem::path& file, const std::vector<std::string>& options) const {
    std::vector<std::string> arguments{RSVP_ATTR_BUILT_COMMAND, "--allow-empty", file.string()};
    arguments.insert(arguments.end(), options.begin(), options.end());
    const File out(report(), File::writing);
    const File errors(report().replace_extension("errors"), File::writing);
    return Run([&] {
        return run_process({.arguments = arguments,
                            .environment = take(g_get_environ()),
                            .output = out.descriptor(),
                            .errors = errors.descriptor()});
    });
}

} // namespace rsvp_attr::test
