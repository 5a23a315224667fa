#include "dissector/report/router_table.h"

#include "dissector/report/finding_text.h"
#include "dissector/text/outage_words.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

namespace rsvp_attr {
namespace {

RouterTable::Knowledge knowledge_of(const Network& network) {
    return {[&network](const ScopedAddress& address) { return network.routers().addresses_of(address); },
            RouterNames(network)};
}

/// Returns whether the key has come or gone.
template <typename Counts, typename Key>
bool tally(Counts& counts, const Key& key, bool up) {
    if (up) {
        return ++counts[key] == 1;
    }
    return --counts[key] == 0 && counts.erase(key) != 0;
}

} // namespace

std::string RouterTable::Suspect::text() const {
    constexpr std::size_t longest = 64;
    return name.empty() ? address : fmt::format("{} ({})", printable(name, longest), address);
}

std::optional<Rule> RouterTable::Router::worst() const {
    const auto rank = [this](const RuleInfo& rule) {
        const std::uint32_t count = by_rule[number(rule.rule)];
        return std::tuple(count != 0, rule.severity, count);
    };
    return errors + warnings != 0 ? std::optional(std::ranges::max(all_rules(), {}, rank).rule)
                                  : std::nullopt;
}

std::string RouterTable::Router::title(const std::function<std::string(const Suspect&)>& word) const {
    constexpr std::size_t most_named = 6;
    std::vector<std::string> words;
    std::ranges::transform(suspects, std::back_inserter(words), word);
    if (const std::size_t named = std::max<std::size_t>(on_first_route, most_named);
        words.size() + unlisted > named) {
        const std::size_t others = words.size() + unlisted - on_first_route;
        words.resize(on_first_route);
        words.push_back(fmt::format("{} more", others));
    }
    return either_of(words);
}

std::string RouterTable::Router::title() const {
    return title(&Suspect::text) + network_suffix(network);
}

std::string RouterTable::Router::next_step() const {
    std::vector<std::string> route;
    std::ranges::transform(std::span(suspects).first(on_first_route), std::back_inserter(route),
                           &Suspect::text);
    const std::string step = next_capture(route);
    return step.empty() ? "" : "C" + step.substr(1) + '.';
}

std::uint32_t RouterTable::find(Rule rule, Subject subject) const {
    const auto last = last_entries_.find(subject);
    std::uint32_t at = last != last_entries_.end() ? last->second : none;
    while (at != none && entries_[at].rule != rule) {
        at = entries_[at].previous;
    }
    return at;
}

void RouterTable::add(const Outcome& outcome, const Network& network) {
    for (const Finding& finding : outcome.findings) {
        add(finding, network);
    }
    for (const Clearing& clearing : outcome.clearings) {
        clear(clearing.rule, clearing.subject);
    }
    // Catching up takes a step for each address.
    constexpr std::size_t steps_for_an_outcome = 64;
    if (network.routers().revision() != revision_ &&
        ++outcomes_behind_ * steps_for_an_outcome >= directory_.size()) {
        catch_up(network);
    } else if (directory_.take_news()) {
        recount();
    }
}

void RouterTable::add(const Finding& finding, const Network& network) {
    const auto charge = [&] {
        const LspIndex lsp = finding.subject.lsp;
        return Charge{finding.rule,      finding.subject,
                      finding.about(),   lsp != no_lsp ? network.lsp(lsp).key->network : provider_network,
                      finding.suspect(), suspects_of(finding, network)};
    };
    const std::uint32_t at = find(finding.rule, finding.subject);
    if (at == none) {
        return add(charge(), knowledge_of(network));
    }
    Entry& entry = entries_[at];
    const bool revised = finding.revises() && !entry.repeated;
    entry.repeated = !revised;
    if (revised) {
        count(entry, false);
        entry.blame = blame_of(charge(), knowledge_of(network));
    }
    if (std::exchange(entry.cleared, false) || revised) {
        review(finding.subject);
    }
}

void RouterTable::add(const Charge& charge, const Knowledge& knowledge) {
    std::uint32_t& last = last_entries_.try_emplace(charge.subject, none).first->second;
    entries_.push_back({.lsp = charge.subject.lsp,
                        .previous = std::exchange(last, static_cast<std::uint32_t>(entries_.size())),
                        .blame = blame_of(charge, knowledge),
                        .about = charge.about,
                        .rule = charge.rule});
    review(charge.subject);
}

void RouterTable::clear(Rule rule, Subject subject) {
    if (const std::uint32_t at = find(rule, subject); at != none && rule != Rule::traffic_lost) {
        entries_[at].cleared = true;
        review(subject);
    }
}

void RouterTable::catch_up(const Network& network) {
    revision_ = network.routers().revision();
    outcomes_behind_ = 0;
    catch_up(knowledge_of(network));
}

void RouterTable::catch_up(const Knowledge& knowledge) {
    directory_.relearn(knowledge);
    if (directory_.take_news()) {
        recount();
    }
}

std::uint32_t RouterTable::blame_of(const Charge& charge, const Knowledge& knowledge) {
    if (!charge.router.known() || info(charge.rule).severity == Severity::note) {
        return none;
    }
    Blame blame{directory_.add({charge.network, charge.router}, knowledge)};
    for (const Address& suspect : charge.suspects) {
        blame.push_back(directory_.add({charge.network, suspect}, knowledge));
    }
    const auto [found, added] = blame_places_.try_emplace(blame, static_cast<std::uint32_t>(blames_.size()));
    if (added) {
        blames_.push_back(std::move(blame));
    }
    return found->second;
}

std::vector<RouterTable::Id> RouterTable::suspects_in(std::uint32_t blame) const {
    const auto router_of = [this](Id id) { return directory_.router(id); };
    std::vector<Id> suspects;
    for (const Id id : std::span(blames_[blame]).subspan(1)) {
        if (std::ranges::find(suspects, router_of(id), router_of) == suspects.end()) {
            suspects.push_back(id);
        }
    }
    return suspects.size() > 1 ? suspects : std::vector{blames_[blame].front()};
}

void RouterTable::review(Subject subject) {
    const std::uint32_t last = last_entries_.at(subject);
    for (std::uint32_t at = last; at != none; at = entries_[at].previous) {
        Entry& entry = entries_[at];
        entry.cause.reset();
        for (std::uint32_t other = last; other != none; other = entries_[other].previous) {
            entry.cause = entries_[other].explains(entry) ? entries_[other].rule : entry.cause;
        }
        count(entry, entry.blame != none && !entry.cause && !entry.cleared);
    }
}

void RouterTable::count(Entry& entry, bool counted) {
    if (counted == (entry.row != none)) {
        return;
    }
    const std::vector<Id> suspects = suspects_in(entry.blame);
    if (counted) {
        const std::array key{directory_.router(blames_[entry.blame].front()), suspects.size() > 1 ? 1U : 0U};
        entry.row = rows_.try_emplace(key, static_cast<std::uint32_t>(routers_.size())).first->second;
        routers_.resize(rows_.size());
        tallies_.resize(rows_.size());
    }
    const std::uint32_t row = counted ? entry.row : std::exchange(entry.row, none);
    const auto change = static_cast<std::uint32_t>(counted ? 1 : -1);
    Router& router = routers_[row];
    Tally& tallies = tallies_[row];
    (info(entry.rule).severity == Severity::error ? router.errors : router.warnings) += change;
    router.by_rule[number(entry.rule)] += change;
    router.lsps += entry.lsp != no_lsp && tally(tallies.lsps, entry.lsp, counted) ? change : 0;
    if (tally(tallies.blames, entry.blame, counted)) {
        for (const Id suspect : suspects) {
            tally(tallies.suspects, directory_.router(suspect), counted);
        }
        describe(row);
    }
    if (!std::exchange(tallies.changed, true)) {
        changed_.push_back(row);
    }
}

/// The rows keep their places, as a dialog can neither move nor remove one.
void RouterTable::recount() {
    changed_.clear();
    for (std::uint32_t row = 0; row < routers_.size(); ++row) {
        Router& router = routers_[row];
        router.errors = router.warnings = router.lsps = 0;
        router.by_rule = {};
        tallies_[row] = {};
        tallies_[row].changed = true;
        changed_.push_back(row);
    }
    for (Entry& entry : entries_) {
        count(entry, std::exchange(entry.row, none) != none);
    }
}

void RouterTable::describe(std::uint32_t row) {
    const Tally& tallies = tallies_[row];
    if (tallies.blames.empty()) {
        return;
    }
    const std::uint32_t first = tallies.blames.begin()->first;
    const ScopedAddress& address = directory_.address(blames_[first].front());
    std::vector<Id> listed = suspects_in(first);
    Router& router = routers_[row];
    router.address = address.address.text();
    router.network = address.network;
    router.on_first_route = static_cast<std::uint32_t>(listed.size());
    for (auto each = tallies.suspects.begin(); each != tallies.suspects.end() && listed.size() < most_listed;
         ++each) {
        const auto is_it = [&](Id id) { return directory_.router(id) == directory_.router(each->first); };
        if (std::ranges::none_of(listed, is_it)) {
            listed.push_back(each->first);
        }
    }
    router.unlisted =
        static_cast<std::uint32_t>(std::max(tallies.suspects.size(), listed.size()) - listed.size());
    router.suspects.clear();
    router.addresses.clear();
    for (const Id id : listed) {
        const std::vector<std::string> addresses = directory_.addresses(id);
        router.suspects.push_back({addresses.front(), directory_.name(id)});
        router.addresses.insert(router.addresses.end(), addresses.begin(), addresses.end());
    }
}

std::optional<Rule> RouterTable::cause(Rule rule, Subject subject) const {
    const std::uint32_t at = find(rule, subject);
    return at != none ? entries_[at].cause : std::nullopt;
}

std::optional<std::uint32_t> RouterTable::place(Rule rule, Subject subject) const {
    const std::uint32_t at = find(rule, subject);
    return at != none && entries_[at].row != none ? std::optional(entries_[at].row) : std::nullopt;
}

std::vector<std::uint32_t> RouterTable::take_changed() {
    for (const std::uint32_t row : changed_) {
        tallies_[row].changed = false;
    }
    return std::exchange(changed_, {});
}

std::vector<std::uint32_t> RouterTable::worst_first() const {
    std::vector<std::uint32_t> order;
    for (std::uint32_t at = 0; at < routers_.size(); ++at) {
        if (routers_[at].errors + routers_[at].warnings != 0) {
            order.push_back(at);
        }
    }
    std::ranges::stable_sort(order, std::greater{}, [this](std::uint32_t at) {
        return std::tuple(routers_[at].errors, routers_[at].warnings, routers_[at].lsps);
    });
    return order;
}

} // namespace rsvp_attr
