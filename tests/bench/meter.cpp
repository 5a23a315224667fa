#include "tests/bench/meter.h"

#include "tools/check/glib_ptr.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace rsvp_attr::test {
namespace {

/// A process of its own carries the caps, and gathers the usage of this run alone.
Usage measure(const std::function<Ending()>& run) {
    constexpr int killed = 99;
    const pid_t child = fork();
    if (child == 0) {
        const rlimit memory{rlim_t{4} << 30, rlim_t{4} << 30};
        const rlimit time{120, 120};
        const bool capped = setrlimit(RLIMIT_AS, &memory) == 0 && setrlimit(RLIMIT_CPU, &time) == 0;
        try {
            const Ending ending = capped ? run() : Ending{killed};
            _exit(ending.signal != 0 ? killed : ending.status);
        } catch (...) {
            _exit(killed); // Unwinding would remove the parent's scratch folders.
        }
    }
    int status = 0;
    rusage used{};
    if (child < 0 || wait4(child, &status, 0, &used) != child || !WIFEXITED(status) ||
        WEXITSTATUS(status) == killed) {
        throw std::runtime_error("a run was killed, or could not be started");
    }
    const auto seconds = [](const timeval& time) {
        return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    };
    return {seconds(used.ru_utime) + seconds(used.ru_stime), static_cast<double>(used.ru_maxrss) * 1024,
            WEXITSTATUS(status)};
}

} // namespace

Meter::Meter() : with_plugin_(RSVP_ATTR_BUILT_PLUGIN), without_plugin_(RSVP_ATTR_BUILT_PLUGIN) {
    std::filesystem::remove(without_plugin_.plugin());
}

Usage Meter::tshark(const Sandbox& sandbox, const std::vector<std::string>& options) const {
    std::vector<std::string> arguments{take(g_find_program_in_path("tshark")), "-n", "-r", "-"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    const File input(capture(), File::reading);
    const Usage usage = measure([&] { return sandbox.run(arguments, input.descriptor()); });
    if (usage.status != 0) {
        throw std::runtime_error("tshark failed: " + read_file(sandbox.errors()));
    }
    return usage;
}

Usage Meter::stock(const std::vector<std::string>& options) const {
    return tshark(without_plugin_, options);
}

Usage Meter::plugin(const std::vector<std::string>& options) const {
    // Naming the protocol makes tshark fail if the plugin did not load.
    std::vector<std::string> insisting = options;
    insisting.emplace_back("--enable-protocol=rsvp_attr");
    return tshark(with_plugin_, insisting);
}

Usage Meter::command(const std::filesystem::path& file, const std::vector<std::string>& options) const {
    std::vector<std::string> arguments{RSVP_ATTR_BUILT_COMMAND, "--allow-empty", file.string()};
    arguments.insert(arguments.end(), options.begin(), options.end());
    const File out(output(), File::writing);
    const File errors(with_plugin_.errors(), File::writing);
    return measure([&] {
        return run_process({.arguments = arguments,
                            .environment = take(g_get_environ()),
                            .output = out.descriptor(),
                            .errors = errors.descriptor()});
    });
}

} // namespace rsvp_attr::test
