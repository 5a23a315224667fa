#include "dissector/report/flow_text.h"

#include "dissector/report/finding_text.h"
#include "dissector/report/router_names.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

/// Nothing unless it is a Path whose request can be read.
std::optional<FlagWord> request_in(const Message& message) {
    const std::optional<Request> request =
        message.type == msg_path && message.whole() ? message.request() : std::nullopt;
    return request ? std::optional(request->asked()) : std::nullopt;
}

std::size_t ids_listed(const Message& message) {
    std::size_t count = 0;
    for (const IdObject& list : message.id_lists) {
        list.each([&](MessageId, Bytes) { ++count; });
    }
    return count;
}

/// A verdict is given only where the LSP's leaves in this message agree on it.
std::string answer_text(const Message& resv, std::span<const LeafSnapshot> leaves) {
    std::string text;
    const Label& label = resv.descriptors.at(leaves.front().descriptor).label;
    if (label.numeric()) {
        const bool null = label.ctype == 1 && find_named(null_labels, number(label.value())) != nullptr;
        text = "label " + label_text(label.value(), null);
    }
    if (const EgressLabel& last = leaves.front().label;
        leaves.size() == 1 && last.known() && last.null && last.value != label.value()) {
        text += fmt::format("{}egress {}", text.empty() ? "" : ", ", label_text(last));
    }
    for (const FlagWord flag : judged_flags) {
        const Verdict verdict = leaves.front().status.on(flag);
        if ((verdict == Verdict::acknowledged || unmet(verdict)) &&
            std::ranges::all_of(leaves,
                                [&](const LeafSnapshot& each) { return each.status.on(flag) == verdict; })) {
            text += fmt::format("{}{} {}", text.empty() ? "" : ", ", request_text(flag), name_of(verdict));
        }
    }
    return text;
}

/// `leaves` are those of one LSP.
std::string about_lsp(const FlowText& text, std::span<const LeafSnapshot> leaves) {
    const LeafSnapshot& first = leaves.front();
    std::string said = fmt::format("LSP {}", first.subject.lsp);
    if (const std::string name =
            tunnel_name(text.network, first.subject.lsp, first.status.name, text.frame, name_in_sentence);
        !name.empty()) {
        said += fmt::format(" \"{}\"", name);
    }
    const LspKey& key = *text.network.lsp(first.subject.lsp).key;
    const auto count =
        std::ranges::count_if(leaves, [](const LeafSnapshot& each) { return each.subject.leaf != no_leaf; });
    if (key.p2mp && count == 1) {
        said += " to " + RouterNames(text.network, key.network)
                             .text(text.network.leaf(leaves.back().subject.leaf).address);
    } else if (count > 1) {
        said += fmt::format(" to {} leaves", count);
    }
    std::string content;
    if (text.message.type == msg_srefresh) {
        content = name_of(message_names, first.type, "");
    } else if (text.message.type == msg_resv) {
        content = answer_text(text.message, leaves);
    } else if (const auto request = request_in(text.message)) {
        content = fmt::format("{}{}", *request != 0 ? "asks " : "", request_text(*request));
    }
    return content.empty() ? said : said + ": " + content;
}

std::string gist_of(const Message& message) {
    std::string type = name_of(message_names, message.type, "RSVP");
    const Label& granted = message.descriptors.front().label;
    if (!message.error.object.empty()) {
        return fmt::format("{} {}/{}", type, message.error.code(), message.error.value());
    }
    if (message.type == msg_resv && granted.numeric()) {
        return fmt::format("{} {}", type, number(granted.value()));
    }
    if (message.type == msg_srefresh) {
        return fmt::format("{} ({})", type, ids_listed(message));
    }
    if (const FlagWord asked = request_in(message).value_or(0); asked != 0) {
        return fmt::format("{} {}", type, asked == rfc6511_flags ? "non-PHP+OOB" : request_text(asked));
    }
    return type;
}

} // namespace

std::string FlowText::label() const {
    const LspIndex lsp = snapshots.empty() ? no_lsp : snapshots.front().subject.lsp;
    const auto of_another = [&](const LeafSnapshot& each) { return each.subject.lsp != lsp; };
    if (lsp == no_lsp || message.type == msg_srefresh || std::ranges::any_of(snapshots, of_another)) {
        return gist_of(message);
    }
    const std::string name =
        tunnel_name(network, lsp, snapshots.front().status.name, frame, name_in_sentence);
    return gist_of(message) + (name.empty() ? fmt::format(" LSP {}", lsp) : " \"" + name + '"');
}

std::string FlowText::comment() const {
    constexpr std::size_t most_told = 4;
    std::string text;
    const auto add = [&](const std::string& part) { text += (text.empty() ? "" : "; ") + part; };
    std::size_t count = 0;
    for (auto first = snapshots.begin(); first != snapshots.end();) {
        const auto last = std::find_if(first, snapshots.end(), [&](const LeafSnapshot& each) {
            return each.subject.lsp != first->subject.lsp || each.type != first->type;
        });
        if (++count <= most_told) {
            add(about_lsp(*this, {first, last}));
        }
        first = last;
    }
    if (count > most_told) {
        add(fmt::format("and {} more", count - most_told));
    } else if (count == 0) {
        add("No known LSP");
    }
    if (!message.error.object.empty()) {
        const RsvpError error{Address(message.error.node), message.error.code(), message.error.value()};
        const NetworkIndex within =
            count != 0 ? network.lsp(snapshots.front().subject.lsp).key->network : provider_network;
        add(fmt::format("{}, from {}", error_name(error), RouterNames(network, within).text(error.node)));
    }
    return text;
}

} // namespace rsvp_attr
