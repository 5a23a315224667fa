#include "tests/e2e/workbench.h"

#include "command/glib_ptr.h"

namespace rsvp_attr::test {

Words split(const std::string& text, char separator) {
    return take(g_strsplit(text.c_str(), std::string(1, separator).c_str(), -1));
}

Words operator+(Words first, const Words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::set<std::string> set_of(const std::string& comma_separated) {
    const Words words = split(comma_separated, ',');
    return {words.begin(), words.end()};
}

std::string shipped(const std::string& name) {
    std::string content = read_file(project / "test-captures" / (name + ".pcap"));
    REQUIRE_FALSE(content.empty());
    return content;
}

std::string program(const std::string& name) {
    std::string path = take(g_find_program_in_path(name.c_str()));
    INFO(name << " must be in PATH");
    REQUIRE_FALSE(path.empty());
    return path;
}

Workbench::Workbench() : sandbox_(built_plugin) {}

std::string Workbench::save(const std::string& name, const std::string& content) const {
    const std::filesystem::path path = folder() / name;
    for (auto step = folder(); const auto& part : std::filesystem::path(name).parent_path()) {
        std::filesystem::create_directory(step /= part);
        std::filesystem::permissions(step, std::filesystem::perms{0755});
    }
    write_file(path, content);
    std::filesystem::permissions(path, std::filesystem::perms{0755});
    return path.string();
}

std::string Workbench::wireshark(const Words& arguments, const std::string& input) const {
    Words words = arguments;
    words.front() = program(words.front());
    const File in(save("input", input), File::reading);
    const Ending ending = sandbox_.run(words, in.descriptor());
    Words errors = split(read_file(sandbox_.errors()), '\n');
    std::erase_if(errors,
                  [](const std::string& line) { return line.empty() || line == "resetting session."; });
    CAPTURE(errors);
    REQUIRE(ending.success());
    REQUIRE((arguments.front() != "tshark" || errors.empty()));
    return read_file(sandbox_.output());
}

std::string Workbench::tshark(const std::string& capture, const Words& options) const {
    return wireshark(Words{"tshark", "-n", "-r", save("capture.pcap", capture)} + options);
}

Table Workbench::fields(const std::string& capture, const Words& names, const Words& options) const {
    // The frame number keeps a row from being an empty line.
    Words words = options + Words{"-Tfields", "-eframe.number"};
    for (const std::string& name : names) {
        words.push_back((name.front() == '.' ? "-ersvp_attr" : "-e") + name);
    }
    Table table;
    for (const std::string& line : split(tshark(capture, words), '\n')) {
        if (const Words cells = split(line, '\t'); !cells.empty()) {
            table.emplace_back(cells.begin() + 1, cells.end());
        }
    }
    return table;
}

std::vector<Json> Workbench::sharkd(const std::vector<std::pair<std::string, Json>>& requests) const {
    std::string input;
    for (const auto& [method, parameters] : requests) {
        input +=
            Json{{"jsonrpc", "2.0"}, {"id", 1}, {"method", method}, {"params", parameters}}.dump() + '\n';
    }
    std::vector<Json> results;
    for (const std::string& line : split(wireshark({"sharkd", "-"}, input), '\n')) {
        if (line.starts_with('{')) {
            INFO(line);
            results.push_back(Json::parse(line).at("result"));
        }
    }
    REQUIRE(results.size() == requests.size());
    return results;
}

Run Workbench::run(const Words& arguments, const Words& variables, const std::string& input) const {
    Words environment = take(g_get_environ());
    for (const std::string& variable : variables) {
        const std::string name = variable.substr(0, variable.find('=') + 1);
        std::erase_if(environment, [&](const std::string& old) { return old.starts_with(name); });
    }
    const File in(save("input", input), File::reading);
    const File out(sandbox_.output(), File::writing);
    const File err(sandbox_.errors(), File::writing);
    const Ending ending = run_process({.arguments = arguments,
                                       .environment = environment + variables,
                                       .input = in.descriptor(),
                                       .output = out.descriptor(),
                                       .errors = err.descriptor()});
    REQUIRE(ending.signal == 0);
    return {ending.status, read_file(sandbox_.output()), read_file(sandbox_.errors())};
}

Run Workbench::check(const Words& arguments, const Words& variables, const std::string& input) const {
    return run(Words{built_command.string()} + arguments, variables, input);
}

} // namespace rsvp_attr::test
