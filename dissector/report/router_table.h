// The findings summed up by router, without those that an error explains. Each rule counts once for a leaf.
#pragma once

#include "dissector/rules/finding.h"
#include "dissector/wire/rsvp/route.h"

#include <deque>
#include <utility>

namespace rsvp_attr {

class RouterTable {
public:
    struct Router {
        std::string address;
        std::uint32_t errors = 0;
        std::uint32_t warnings = 0;
        std::uint32_t lsps = 0;
        std::array<std::uint32_t, rule_count> by_rule{};

        /// Its most frequent error, or else warning.
        [[nodiscard]] std::optional<Rule> worst() const;
    };

    /// `router` is empty when the finding names none.
    void add(Rule rule, Subject subject, FlagWord about, const std::string& router);
    void add(const Finding& finding);

    /// The error that explains the finding of `rule` on `subject`.
    [[nodiscard]] std::optional<Rule> cause(Rule rule, Subject subject) const;
    /// In order of appearance. All of one's findings may since have been explained.
    [[nodiscard]] const std::deque<Router>& routers() const { return routers_; }
    /// The places of those that have findings left.
    [[nodiscard]] std::vector<std::uint32_t> worst_first() const;
    /// The places of the routers that have changed since the last call.
    std::vector<std::uint32_t> take_changed() { return std::exchange(changed_, {}); }

private:
    struct Entry {

        std::uint32_t previous = none; ///< On the same subject.
        std::uint32_t router = none;
        FlagWord about = 0;
        Rule rule{};
        std::optional<Rule> cause{};

        [[nodiscard]] bool explains(const Entry& other) const {
            return (info(other.rule).explained_by & set_of_rules(rule)) != 0 && (about & other.about) != 0;
        }
    };

    [[nodiscard]] const Entry* find(Rule rule, Subject subject) const;
    void count(const Entry& entry, LspIndex lsp, int step);

    std::deque<Entry> entries_;
    std::deque<Router> routers_;
    HashMap<Subject, std::uint32_t> last_entries_;
    HashMap<std::string, std::uint32_t> router_places_;
    HashMap<std::array<std::uint32_t, 2>, std::uint32_t> by_router_and_lsp_;
    std::vector<std::uint32_t> changed_;
};

} // namespace rsvp_attr
