#include "dissector/report/digest.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

template <typename Item, typename Index>
const Item* with_index(const std::vector<Item>& items, Index index) {
    const auto found = std::ranges::lower_bound(items, index, {}, &Item::index);
    return found != items.end() && found->index == index ? &*found : nullptr;
}

} // namespace

const LspRecord* Digest::lsp(LspIndex index) const {
    return with_index(lsps, index);
}

const LeafRecord* Digest::leaf(Subject subject) const {
    const LspRecord* owner = lsp(subject.lsp);
    return owner != nullptr ? with_index(owner->leaves, subject.leaf) : nullptr;
}

const TunnelRecord* Digest::tunnel(TunnelIndex index) const {
    return with_index(tunnels, index);
}

std::vector<std::string> Digest::addresses_of(NetworkIndex network, const std::string& address) const {
    const auto found = router_places.find({network, address});
    return found != router_places.end() ? routers[found->second].addresses : std::vector{address};
}

void DigestReader::add(std::string_view piece) {
    while (reading_) {
        const std::size_t end = piece.find('\n');
        line_ += piece.substr(0, end);
        if (end == std::string_view::npos) {
            return;
        }
        reading_ = add_line();
        line_.clear();
        piece.remove_prefix(end + 1);
    }
}

bool DigestReader::add_line() {
    std::optional<Record> record = decode(line_);
    if (!record || digest_.started == std::holds_alternative<StartRecord>(*record)) {
        return !digest_.started;
    }
    return std::visit([this](auto& each) { return take(std::move(each)); }, *record);
}

bool DigestReader::take(StartRecord&& start) {
    digest_.started = start.version == RSVP_ATTR_VERSION;
    digest_.plugin_folder = std::move(start.plugin_folder);
    return true;
}

bool DigestReader::take(FindingRecord&& finding) {
    if (number(finding.rule) >= rule_count) {
        return false;
    }
    if (on_finding) {
        on_finding({finding});
    }
    if (!finding.revises) {
        digest_.findings.push_back({std::move(finding)});
        return true;
    }
    const auto earlier =
        std::find_if(digest_.findings.rbegin(), digest_.findings.rend(), [&](const FindingRecord& each) {
            return each.rule == finding.rule && each.subject == finding.subject;
        });
    if (earlier != digest_.findings.rend()) {
        earlier->evidence.push_back(finding.first_frame);
        earlier->message = std::move(finding.message);
        earlier->router = std::move(finding.router);
        earlier->suspects = std::move(finding.suspects);
    }
    return true;
}

bool DigestReader::take(const NewsRecord& news) const {
    const bool sound = number(news.finding.rule) < rule_count;
    if (sound && on_finding) {
        on_finding(news);
    }
    return sound;
}

bool DigestReader::take(FragmentsRecord&& fragments) {
    digest_.fragments[fragments.frame] = std::move(fragments.parts);
    return true;
}

bool DigestReader::take(SpanRecord&& span) {
    digest_.spans.push_back(span);
    return true;
}

bool DigestReader::take(SightingsRecord&& sightings) {
    digest_.sightings.push_back(std::move(sightings));
    return true;
}

bool DigestReader::take(LspRecord&& lsp) {
    digest_.lsps.push_back(std::move(lsp));
    return number(digest_.lsps.back().index) == digest_.lsps.size() - 1;
}

bool DigestReader::take(TunnelRecord&& tunnel) {
    const bool in_order = digest_.tunnels.empty() || digest_.tunnels.back().index < tunnel.index;
    digest_.tunnels.push_back(std::move(tunnel));
    return in_order && digest_.leaf(digest_.tunnels.back().latest) != nullptr;
}

bool DigestReader::take(RouterRecord&& router) {
    for (const std::string& address : router.addresses) {
        digest_.router_places[{router.network, address}] = digest_.routers.size();
    }
    digest_.routers.push_back(std::move(router));
    return true;
}

bool DigestReader::take(EndRecord&& end) {
    const auto has_subject = [this](const Digest::Finding& finding) {
        const Subject subject = finding.subject;
        return (subject.lsp == no_lsp || digest_.lsp(subject.lsp) != nullptr) &&
               (subject.leaf == no_leaf || digest_.leaf(subject) != nullptr);
    };
    digest_.complete = end.counts.size() == digest_.findings.size() &&
                       end.cleared_in.size() == end.counts.size() &&
                       std::ranges::all_of(digest_.findings, has_subject);
    for (std::size_t at = 0; digest_.complete && at < end.counts.size(); ++at) {
        digest_.findings[at].count = end.counts[at];
        digest_.findings[at].cleared_in = end.cleared_in[at];
    }
    digest_.totals = std::move(end);
    return false;
}

Digest DigestReader::finish() {
    if (!digest_.complete) {
        digest_.lsps.clear();
        digest_.tunnels.clear();
        digest_.findings.clear();
    }
    return std::move(digest_);
}

std::string last_error_text(const LeafRecord& leaf, const RouterNames& names) {
    const ErrorRecord& error = leaf.last_error;
    return leaf.status.last_error_in == no_frame
               ? ""
               : fmt::format("{}/{} from {} ({})", error.code, error.value,
                             names.text(Address::from_text(error.node)), error.text);
}

} // namespace rsvp_attr
