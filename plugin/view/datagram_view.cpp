#include "plugin/view/datagram_view.h"

#include "dissector/report/finding_text.h"
#include "dissector/text/words.h"
#include "plugin/view/attribute_view.h"
#include "plugin/view/lsp_view.h"
#include "plugin/view/route_view.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

void outline_error(Outline& outline, const ErrorSpec& error) {
    const auto title = [&] {
        return fmt::format("Error {}/{} from {}: {}{}", error.code(), error.value(),
                           Address(error.node).text(), error.oob_timeout() ? "" : "does not know ",
                           error_value_text(error.code(), error.value()));
    };
    const auto branch = outline.add(Field::error, error.object).label(title).open();
    outline.add(error.node.size() == ipv4_size ? Field::error_ipv4 : Field::error_ipv6, error.node)
        .add(Field::error_code, error.code_bytes)
        .add(Field::error_value, error.value_bytes);
    if (error.code() == error_unknown_tlv || error.code() == error_unknown_bit) {
        outline.add(error.code() == error_unknown_tlv ? Field::error_tlv : Field::error_bit,
                    error.value_bytes);
    }
}

bool concerns_attributes(const ErrorSpec& error) {
    return error.oob_timeout() || error.rejects_attributes();
}

void outline_message(Outline& outline, const DatagramView& view, std::span<const LeafSnapshot> snapshots) {
    const Message& message = view.message;
    LspView{view.outcome, view.network, view.frame, view.payload.captured, message}.outline(outline,
                                                                                            snapshots);
    if (concerns_attributes(message.error)) {
        outline_error(outline, message.error);
    }
    // Objects and routes, merged into the order of the wire.
    auto object = message.attributes.begin();
    for (const Route& route : message.routes) {
        for (; object != message.attributes.end() && object->object.offset() < route.object.offset();
             ++object) {
            outline_object(outline, *object);
        }
        if (route.recorded() || route.has_attributes) {
            outline_route(outline, message, route);
        }
    }
    for (; object != message.attributes.end(); ++object) {
        outline_object(outline, *object);
    }
}

std::string summary(const DatagramView& view) {
    const auto& snapshots = view.outcome.snapshots;
    if (snapshots.empty() || snapshots.front().subject.lsp != snapshots.back().subject.lsp) {
        return {};
    }
    const LspIndex index = snapshots.front().subject.lsp;
    const std::string name =
        tunnel_name(view.network, index, snapshots.front().status.name, view.frame, name_in_sentence);
    return name.empty() ? fmt::format(", LSP {}", index) : fmt::format(", LSP {} \"{}\"", index, name);
}

} // namespace

bool DatagramView::worth_showing() const {
    if (!outcome.snapshots.empty() || !outcome.findings.empty()) {
        return true;
    }
    for (MessageReader reader(payload); reader.next(message);) {
        if (!message.attributes.empty() || concerns_attributes(message.error) ||
            std::ranges::any_of(message.routes, &Route::has_attributes)) {
            return true;
        }
    }
    return false;
}

void DatagramView::outline(Outline& outline) const {
    if (outline.wants(Detail::labels)) {
        outline.set_summary(summary(*this));
    }
    std::span<const LeafSnapshot> snapshots = outcome.snapshots;
    std::size_t index = 0;
    for (MessageReader reader(payload); !outline.full() && reader.next(message); ++index) {
        std::optional<Outline::Branch> bundled;
        if (message.bytes.offset() != 0 && !message.bytes.empty()) {
            outline.add(Field::message, message.bytes).label([&] {
                return fmt::format("{} message", name_of(message_names, message.type, "Other"));
            });
            bundled.emplace(outline);
        }
        outline_message(outline, *this, take(snapshots, &LeafSnapshot::message, index));
    }
}

void DatagramView::outline_icmp(Outline& outline) const {
    if (outline.wants(Detail::labels)) {
        outline.set_summary(summary(*this));
    }
    const Message no_message;
    LspView{outcome, network, frame, payload.captured, no_message}.outline_failed(outline, outcome.snapshots);
}

std::string DatagramView::request_tag() const {
    FlagWord asked = 0;
    FlagWord echoed = 0;
    for (MessageReader reader(payload); reader.next(message);) {
        asked |= message.type == msg_path ? message.request().value_or(Request{}).flags : 0;
        for (const Route& route : message.routes) {
            const std::optional<Egress> egress = egress_of(message, route);
            echoed |= egress ? reported_flags(egress->hops) : 0;
        }
    }
    std::string tag;
    if ((asked & rfc6511_flags) != 0) {
        tag += fmt::format(" [asks {}]", request_text(asked));
    }
    if ((echoed & rfc6511_flags) != 0) {
        tag += fmt::format(" [echoes {}]", request_text(echoed));
    }
    return tag;
}

std::string DatagramView::finding_tag() const {
    const auto worst = std::ranges::max_element(
        outcome.findings, {}, [](const Finding& finding) { return info(finding.rule).severity; });
    return worst != outcome.findings.end() ? fmt::format("[{}] ", info(worst->rule).id) : "";
}

} // namespace rsvp_attr
