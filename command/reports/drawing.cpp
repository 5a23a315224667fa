#include "command/reports/drawing.h"

#include "command/reports/phrases.h"
#include "command/reports/route_tree.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

constexpr int box_height = 52;
constexpr int gap = 190;
constexpr int row_pitch = 184;
constexpr int line_pitch = 16;
constexpr int margin = 8;
constexpr int top_margin = 44;

class Drawing {
public:
    Drawing(const Judgement& judgement, const LspRecord& lsp, std::span<const LeafRecord* const> leaves)
        : judgement_(judgement), network_(lsp.network), nodes_(route_tree(lsp, leaves)) {
        for (const RouteNode& node : nodes_) {
            box_width_ = std::max(box_width_, static_cast<int>(name_of_node(node).size()) * 8 + 16);
            for (const std::string& address : node.addresses) {
                box_width_ = std::max(box_width_, static_cast<int>(address.size()) * 8 + 16);
            }
        }
        const auto note = [&](Subject subject) {
            for (const Digest::Finding& finding : judgement.findings_on(subject)) {
                if (finding.counts() && !finding.caused_by && info(finding.rule).severity != Severity::note) {
                    charges_.push_back(&finding);
                }
            }
        };
        note({lsp.index});
        for (const LeafRecord* leaf : leaves) {
            note({lsp.index, leaf->index});
        }
        std::ranges::stable_sort(charges_, std::greater{},
                                 [](const Digest::Finding* each) { return info(each->rule).severity; });
    }

    PageData data() {
        for (const RouteNode& node : nodes_) {
            const bool is_ingress = &node == nodes_.data();
            if (!is_ingress) {
                add_link(nodes_[node.parent], node);
            }
            add_box(left(node), top(node), node,
                    is_ingress             ? "ingress"
                    : node.leaf != nullptr ? "egress"
                                           : "",
                    no_leaf);
            if (node.leaf != nullptr) {
                add_leaf(node);
            }
        }
        return kainjow::mustache::object{{"width", std::to_string(width_ + margin)},
                                         {"least_width", std::to_string(width_ * 2 / 3)},
                                         {"height", std::to_string(height_ + margin)},
                                         {"paths", paths_},
                                         {"boxes", boxes_},
                                         {"texts", texts_}};
    }

private:
    [[nodiscard]] int left(const RouteNode& node) const {
        return margin + static_cast<int>(node.column) * (box_width_ + gap);
    }
    static int top(const RouteNode& node) { return top_margin + static_cast<int>(node.row) * row_pitch; }

    void add_text(int x, int y, const std::string& kind, const std::string& words) {
        texts_.push_back(kainjow::mustache::object{
            {"x", std::to_string(x)}, {"y", std::to_string(y)}, {"kind", kind}, {"words", words}});
        width_ = std::max(width_, x + static_cast<int>(words.size()) * 7 / 2);
        height_ = std::max(height_, y);
    }

    void add_path(const std::string& steps, const char* kind) {
        paths_.push_back(kainjow::mustache::object{{"steps", steps}, {"kind", kind}});
    }

    /// From --hosts, short enough for a box; empty if it has none.
    [[nodiscard]] std::string name_of_node(const RouteNode& node) const {
        constexpr std::size_t longest = 22;
        for (const std::string& address : node.addresses) {
            if (const std::string name = judgement_.router_name(network_, address); !name.empty()) {
                return printable(name, longest);
            }
        }
        return {};
    }

    [[nodiscard]] bool is_suspect(const RouteNode& node, const Digest::Finding& finding) const {
        return std::ranges::any_of(finding.suspects, [&](const std::string& suspect) {
            return std::ranges::any_of(judgement_.digest().addresses_of(network_, suspect),
                                       [&](const std::string& address) { return node.has(address); });
        });
    }

    /// A BGP speaker is drawn once for each leaf, and is charged only `for_leaf`.
    void add_box(int x, int y, const RouteNode& node, const std::string& role, LeafIndex for_leaf) {
        const int middle = x + box_width_ / 2;
        std::string kind = "plain";
        const std::vector<std::string>& names = node.addresses;
        std::string alias = names.size() > 1 ? names.back() : "";
        std::vector<Rule> shown;
        for (const Digest::Finding* charge : charges_) {
            const bool own =
                is_suspect(node, *charge) && (for_leaf == no_leaf || charge->subject.leaf == for_leaf);
            if (own && shown.size() < 2 && std::ranges::find(shown, charge->rule) == shown.end()) {
                const RuleInfo& rule = info(charge->rule);
                const std::size_t suspects = charge->suspects.size();
                kind =
                    shown.empty() ? name_of(rule.severity) + std::string(suspects > 1 ? " maybe" : "") : kind;
                add_text(middle, y - 8 - line_pitch * static_cast<int>(shown.size()),
                         std::string("charge ") + name_of(rule.severity),
                         (rule.severity == Severity::error ? "✖ " : "▲ ") + std::string(rule.id) +
                             (suspects > 1 ? fmt::format("? 1 of {} suspects", suspects) : ""));
                alias = shown.empty() && node.has(charge->router) && charge->router != names.front()
                            ? charge->router
                            : alias;
                shown.push_back(charge->rule);
            }
        }
        boxes_.push_back(kainjow::mustache::object{{"x", std::to_string(x)},
                                                   {"y", std::to_string(y)},
                                                   {"w", std::to_string(box_width_)},
                                                   {"h", std::to_string(box_height)},
                                                   {"kind", kind}});
        std::string name = name_of_node(node);
        if (name.empty()) {
            name = names.empty() ? "not shown" : names.front();
        } else {
            alias = names.front();
        }
        add_text(middle, y + (alias.empty() ? 31 : 22), "name", name);
        if (!alias.empty()) {
            add_text(middle, y + 40, "alias", alias);
        }
        if (!role.empty()) {
            add_text(middle, y + box_height + line_pitch, "role", role);
        }
        width_ = std::max(width_, x + box_width_);
        height_ = std::max(height_, y + box_height);
    }

    /// What the nearest captured link before `node` asked for.
    [[nodiscard]] std::optional<FlagWord> asked_before(const RouteNode& node) const {
        for (const RouteNode* each = &nodes_[node.parent]; each != nodes_.data();
             each = &nodes_[each->parent]) {
            if (each->link != nullptr && each->link->asked) {
                return each->link->asked;
            }
        }
        return std::nullopt;
    }

    void add_link(const RouteNode& parent, const RouteNode& node) {
        const int end = left(node);
        const int y = top(node) + box_height / 2;
        const int middle = end - gap / 2 + 4;
        const LinkRecord* link = node.link;
        add_path(
            fmt::format("M{} {}h10V{}H{}", left(parent) + box_width_, top(parent) + box_height / 2, y, end),
            link != nullptr ? "captured" : "uncaptured");
        add_path(fmt::format("M{} {}l-10 -5v10z", end, y), link != nullptr ? "tip" : "tip faint");
        int below = y + 2;
        const auto add_line = [&](bool wrong, const std::string& words) {
            add_text(middle, below += line_pitch, wrong ? "wrong" : "fact", (wrong ? "! " : "") + words);
        };
        if (link == nullptr) {
            add_text(middle, y - 9, "faint", "not captured");
            if (node.recorded_label) {
                add_text(middle, below + line_pitch, "faint", label_words(*node.recorded_label));
                add_text(middle, below + 2 * line_pitch, "faint", "as recorded");
            }
            return;
        }
        const FlagWord asked = link->asked.value_or(0);
        const bool changed = link->asked && asked_before(node).value_or(asked) != asked;
        add_text(middle, y - 9,
                 changed       ? "wrong"
                 : link->asked ? "fact"
                               : "faint",
                 !link->asked ? "no Path seen"
                              : fmt::format("{}{}{}", changed ? "! " : "", asked != 0 ? "asks " : "",
                                            request_text(asked)));
        if (link->echoed && (*link->echoed | asked) != 0) {
            add_line((asked & ~*link->echoed) != 0,
                     *link->echoed != 0 ? fmt::format("echo {}", request_text(*link->echoed)) : "no echo");
        }
        if (link->label) {
            add_line(is_null(*link->label) && (asked & flag_non_php) != 0, label_words(*link->label));
        }
        if (link->frames) {
            add_line(false,
                     *link->frames != 0 ? counted(*link->frames, "labelled frame") : "no labelled frame");
        }
        if (link->state != State::up) {
            add_line(link->state == State::failed,
                     link->state == State::pending ? "no Resv seen" : name_of(link->state));
        }
    }

    static bool is_null(MplsLabel label) { return find_named(null_labels, number(label)) != nullptr; }
    static std::string label_words(MplsLabel label) {
        return (is_null(label) ? "" : "label ") + label_text(label, is_null(label));
    }

    void add_leaf(const RouteNode& node) {
        const LeafRecord& leaf = *node.leaf;
        const LeafStatus& status = leaf.status;
        int y = top(node) + box_height + line_pitch;
        const auto add_line = [&](bool wrong, const std::string& words) {
            add_text(left(node) + box_width_ / 2, y += line_pitch, wrong ? "wrong" : "fact",
                     (wrong ? "! " : "") + words);
        };
        for (const FlagWord flag : judged_flags) {
            if (const Verdict verdict = status.on(flag); verdict != Verdict::not_requested) {
                add_line(unmet(verdict), fmt::format("{} {}", request_text(flag), name_of(verdict)));
            }
        }
        if (status.ping != Ping::never) {
            add_line(status.ping != Ping::ok, fmt::format("ping {}", name_of(status.ping)));
        }
        if (status.mapping == Mapping::unknown) {
            return;
        }
        const int end = left(node) + box_width_;
        const int middle = top(node) + box_height / 2;
        const int length = gap * 3 / 4;
        const bool sent = status.mapping == Mapping::sent;
        const bool wrong = !sent && status.mapping != Mapping::advertised;
        add_path(fmt::format("M{} {}h{}", end, middle, length), sent ? "bgp" : "bgp absent");
        add_path(fmt::format("M{} {}l10 -5v10z", end, middle), sent ? "tip" : "tip faint");
        add_text(end + length / 2, middle - 9, wrong ? "wrong" : "fact", wrong ? "! mapping" : "mapping");
        add_text(end + length / 2, middle + 2 + line_pitch, wrong ? "wrong" : "fact",
                 name_of(status.mapping));
        RouteNode speaker;
        speaker.add(leaf.timeline.bgp_speaker);
        add_box(end + length, top(node), speaker, "BGP", leaf.index);
    }

    const Judgement& judgement_;
    NetworkIndex network_;
    std::vector<RouteNode> nodes_;
    std::vector<const Digest::Finding*> charges_;
    kainjow::mustache::list paths_;
    kainjow::mustache::list boxes_;
    kainjow::mustache::list texts_;
    int box_width_ = 128;
    int width_ = 0;
    int height_ = 0;
};

} // namespace

PageData drawing_of(const Judgement& judgement, const LspRecord& lsp,
                    std::span<const LeafRecord* const> leaves) {
    return Drawing(judgement, lsp, leaves).data();
}

} // namespace rsvp_attr
