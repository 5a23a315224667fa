// The files that the project ships, against the tables and targets that they belong to.
#include "plugin/view/fields.h"
#include "tests/fuzz/targets.h"
#include "tests/support/catch.h"
#include "tests/support/generated.h"

#include <fstream>

namespace rsvp_attr::test {
namespace {

namespace fs = std::filesystem;

const fs::path project = RSVP_ATTR_SOURCE_DIR;

Octets contents(const fs::path& path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>()};
}

} // namespace

TEST_CASE("the shipped captures and reference pages match what generates them") {
    const auto files = generated_files();
    for (const auto& [path, content] : files) {
        INFO(path << " is out of date; run: cmake --build build --target regenerate");
        const bool same = contents(project / path).str() == content;
        CHECK(same);
    }
    for (const auto& entry : fs::directory_iterator(project / "test-captures")) {
        INFO(entry.path() << " has no scenario");
        CHECK(files.contains("test-captures" / entry.path().filename()));
    }
}

TEST_CASE("the field table follows its enum") {
    REQUIRE(all_fields().size() == field_count);
    for (std::size_t index = 0; index < field_count; ++index) {
        CHECK(static_cast<std::size_t>(all_fields()[index].field) == index);
    }
}

TEST_CASE("the fuzz corpus replays") {
    for (const auto& [name, target] : fuzz_targets) {
        std::size_t inputs = 0;
        for (const auto& entry : fs::directory_iterator(project / "tests/fuzz/corpus" / name)) {
            INFO(entry.path());
            const Octets input = contents(entry.path());
            const auto run = target;
            CHECK_NOTHROW(run(input));
            ++inputs;
        }
        CHECK(inputs > 0);
    }
}

} // namespace rsvp_attr::test
