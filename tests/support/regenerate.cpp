// Rewrites the generated docs and captures in the source tree.
#include "tests/support/generated.h"
#include "tests/support/pcap.h"

int main() {
    for (const auto& [path, content] : rsvp_attr::test::generated_files()) {
        rsvp_attr::test::write_file(RSVP_ATTR_SOURCE_DIR / path, content);
    }
}
