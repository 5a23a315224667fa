// The findings summed up by router, without those that are cleared or that an error explains. Each rule
// counts once for a leaf. Findings with several suspects have rows of their own, apart from what is certain.
#pragma once

#include "dissector/report/router_directory.h"
#include "dissector/rules/outcome.h"

#include <map>

namespace rsvp_attr {

class RouterTable {
public:
    using Knowledge = RouterDirectory::Knowledge;

    /// A row lists no more suspects than this.
    static constexpr std::size_t most_listed = 32;

    struct Suspect {
        std::string address;
        std::string name; ///< Empty if it has none.

        /// "p2 (192.0.2.3)", or the bare address.
        [[nodiscard]] std::string text() const;
    };

    struct Router {
        std::string address; ///< The `router` of its first finding.
        NetworkIndex network = provider_network;
        /// One, unless the capture cannot tell. Those of its first finding come first, in route order.
        std::vector<Suspect> suspects{};
        std::uint32_t on_first_route = 0;     ///< How many those are.
        std::uint32_t unlisted = 0;           ///< Further suspects.
        std::vector<std::string> addresses{}; ///< Of all that are listed.
        std::uint32_t errors = 0;
        std::uint32_t warnings = 0;
        std::uint32_t lsps = 0;
        std::array<std::uint32_t, rule_count> by_rule{};

        /// Its most frequent error, or else warning.
        [[nodiscard]] std::optional<Rule> worst() const;
        /// Empty if it has none, or if there are several suspects.
        [[nodiscard]] std::string name() const { return suspects.size() == 1 ? suspects.front().name : ""; }
        /// "p1 (192.0.2.2)", or "p1 (192.0.2.2) or 192.0.2.3".
        [[nodiscard]] std::string title() const;
        /// The same, with what `word` calls each suspect.
        [[nodiscard]] std::string title(const std::function<std::string(const Suspect&)>& word) const;
        /// "Capture between p1 and p2 next."; empty for one suspect.
        [[nodiscard]] std::string next_step() const;
    };

    /// What the table needs of a finding.
    struct Charge {
        Rule rule{};
        Subject subject{};
        FlagWord about = 0;
        NetworkIndex network = provider_network;
        Address router{}; ///< None when the finding names none.
        RouterList suspects{};
    };

    /// Takes the findings and the clearings.
    void add(const Outcome& outcome, const Network& network);
    /// `add` takes in what the capture has since shown of routers, but in a large table only now and then.
    void catch_up(const Network& network);
    /// The same rule on the same subject must not come twice.
    void add(const Charge& charge, const Knowledge& knowledge);
    void catch_up(const Knowledge& knowledge);
    /// Takes the finding off its row, until it fires again. Lost packets stay.
    void clear(Rule rule, Subject subject);

    /// The error that explains the finding of `rule` on `subject`.
    [[nodiscard]] std::optional<Rule> cause(Rule rule, Subject subject) const;
    /// The place of the row that counts it.
    [[nodiscard]] std::optional<std::uint32_t> place(Rule rule, Subject subject) const;
    /// In order of appearance. A row stays when its findings are explained, cleared or moved to another.
    [[nodiscard]] const std::deque<Router>& routers() const { return routers_; }
    /// The places of those that have findings left.
    [[nodiscard]] std::vector<std::uint32_t> worst_first() const;
    /// The places of the routers that have changed since the last call.
    std::vector<std::uint32_t> take_changed();

private:
    using Id = RouterDirectory::Id;
    /// A finding's router, and then its suspects.
    using Blame = std::vector<Id>;

    struct Entry {
        LspIndex lsp = no_lsp;
        std::uint32_t previous = none; ///< On the same subject.
        std::uint32_t blame = none;    ///< None for a note, or if no router is named.
        std::uint32_t row = none;      ///< While it is counted.
        FlagWord about = 0;
        Rule rule{};
        std::optional<Rule> cause{};
        bool cleared = false;
        bool repeated = false;

        [[nodiscard]] bool explains(const Entry& other) const {
            return !cleared && (info(other.rule).explained_by & set_of_rules(rule)) != 0 &&
                   (about & other.about) != 0;
        }
    };

    /// How many of a row's findings have each.
    struct Tally {
        std::map<std::uint32_t, std::uint32_t> blames;
        std::map<Id, std::uint32_t> suspects;
        HashMap<LspIndex, std::uint32_t> lsps;
        bool changed = false;
    };

    [[nodiscard]] std::uint32_t find(Rule rule, Subject subject) const;
    void add(const Finding& finding, const Network& network);
    std::uint32_t blame_of(const Charge& charge, const Knowledge& knowledge);
    /// One address for each router.
    [[nodiscard]] std::vector<Id> suspects_in(std::uint32_t blame) const;
    void review(Subject subject);
    void count(Entry& entry, bool counted);
    void recount();
    void describe(std::uint32_t row);

    RouterDirectory directory_;
    std::deque<Entry> entries_;
    std::deque<Blame> blames_;
    std::deque<Router> routers_;
    std::deque<Tally> tallies_; ///< Beside `routers_`.
    HashMap<Subject, std::uint32_t> last_entries_;
    HashMap<Blame, std::uint32_t> blame_places_;
    /// By router, and whether it is one of several suspects.
    HashMap<std::array<std::uint32_t, 2>, std::uint32_t> rows_;
    std::vector<std::uint32_t> changed_;
    std::uint32_t revision_ = 0;      ///< Of the network's routers, when it last caught up.
    std::size_t outcomes_behind_ = 0; ///< Since then.
};

} // namespace rsvp_attr
