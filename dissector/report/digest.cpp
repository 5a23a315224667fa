#include "dissector/report/digest.h"

#include "dissector/report/finding_text.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <charconv>
#include <utility>

namespace rsvp_attr {
namespace {

constexpr std::string_view greeting = "rsvp-attr digest " RSVP_ATTR_VERSION;

template <typename Enum>
unsigned code(Enum value) {
    return static_cast<unsigned>(value);
}

/// The tab-separated fields of one line. Printable text holds no tab.
class Fields {
public:
    explicit Fields(std::string_view line) : rest_(line) {}

    std::string_view text() {
        const std::string_view field = rest_.substr(0, rest_.find('\t'));
        rest_.remove_prefix(std::min(field.size() + 1, rest_.size()));
        return field;
    }

    template <typename Number = std::uint32_t>
    Number number(std::uint64_t largest = none) {
        const std::string_view field = text();
        std::uint64_t value = 0;
        const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
        good_ = good_ && error == std::errc{} && end == field.data() + field.size() && value <= largest;
        return static_cast<Number>(good_ ? value : 0);
    }

    [[nodiscard]] bool good() const { return good_; }

private:
    std::string_view rest_;
    bool good_ = true;
};

bool read_lsp(Fields& fields, Digest& digest) {
    Digest::Lsp& lsp = digest.lsps.emplace_back();
    lsp.sender = fields.text();
    lsp.extended_id = fields.text();
    lsp.p2mp_id = fields.text();
    lsp.tunnel_id = fields.number();
    lsp.lsp_id = fields.number();
    lsp.name = fields.text();
    return fields.good();
}

bool read_leaf(Fields& fields, Digest& digest) {
    if (digest.lsps.empty()) {
        return false;
    }
    Digest::Leaf& leaf = digest.lsps.back().leaves.emplace_back();
    leaf.address = fields.text();
    leaf.name = fields.text();
    leaf.status.non_php = fields.number<Verdict>(verdict_names.size() - 1);
    leaf.status.oob = fields.number<Verdict>(verdict_names.size() - 1);
    leaf.status.torn_down = fields.number<bool>(1);
    leaf.status.label.source = fields.number<EgressLabel::Source>(code(EgressLabel::Source::presumed));
    leaf.status.label.value = fields.number();
    leaf.status.label.null = fields.number<bool>(1);
    return fields.good();
}

bool read_finding(Fields& fields, Digest& digest) {
    Digest::Finding finding;
    finding.rule = fields.number<Rule>(rule_count - 1);
    finding.lsp = fields.number();
    finding.leaf = fields.number();
    finding.first_frame = fields.number();
    finding.count = fields.number();
    for (const std::uint32_t frame : {fields.number(), fields.number()}) {
        if (frame != 0) {
            finding.evidence.push_back(frame);
        }
    }
    finding.message = fields.text();
    const bool lsp_exists = finding.lsp < digest.lsps.size();
    const bool leaf_exists = lsp_exists && finding.leaf < digest.lsps[finding.lsp].leaves.size();
    if (!fields.good() || (finding.lsp != none && !lsp_exists) || (finding.leaf != none && !leaf_exists)) {
        return false;
    }
    digest.findings.push_back(std::move(finding));
    return true;
}

bool read_line(std::string_view line, Digest& digest) {
    Fields fields(line);
    const std::string_view kind = fields.text();
    if (!digest.started) {
        digest.started = kind == greeting;
        digest.plugin_folder = fields.text();
        return true;
    }
    if (kind == "end") {
        digest.frames = fields.number();
        digest.has_packets = fields.number<bool>(1);
        digest.messages = fields.number<std::uint64_t>(UINT64_MAX);
        digest.complete = fields.good();
        return false;
    }
    return (kind == "lsp" && read_lsp(fields, digest)) || (kind == "leaf" && read_leaf(fields, digest)) ||
           (kind == "finding" && read_finding(fields, digest));
}

} // namespace

DigestWriter::DigestWriter(std::ostream& out, std::string_view plugin_folder) : out_(out) {
    out_ << fmt::format("{}\t{}\n", greeting, printable(plugin_folder));
    out_.flush();
}

void DigestWriter::add(std::uint32_t frame, const Outcome& outcome, const Network& network) {
    messages_ += outcome.messages;
    lsp_table_.add(frame, outcome, network);
    for (const Finding& finding : outcome.findings) {
        const GroupKey key{code(finding.rule), finding.subject.lsp, finding.subject.leaf};
        const auto [entry, added] =
            group_indexes_.try_emplace(key, static_cast<std::uint32_t>(groups_.size()));
        if (added) {
            groups_.push_back({finding, {}});
        }
        groups_[entry->second].seen.add(frame);
    }
}

void DigestWriter::finish(std::uint32_t frames, bool has_packets, const Network& network) const {
    std::vector<std::uint32_t> place_in_lsp(lsp_table_.rows().size(),
                                            none); // By leaf; no more leaves than rows.
    std::uint32_t current = none;
    std::uint32_t leaves = 0;
    for (const std::uint32_t index : lsp_table_.by_lsp()) {
        const Subject subject = lsp_table_.rows()[index].subject;
        const LeafStatus& status = lsp_table_.rows()[index].status;
        if (std::exchange(current, subject.lsp) != subject.lsp) {
            const Lsp& lsp = network.lsp(subject.lsp);
            out_ << fmt::format("lsp\t{}\t{}\t{}\t{}\t{}\t{}\n", lsp.key->sender.text(),
                                lsp.key->session.extended_id.text(),
                                lsp.key->p2mp ? std::to_string(lsp.key->session.endpoint.bytes().u32(0)) : "",
                                lsp.key->session.tunnel_id, lsp.key->lsp_id, printable(lsp.name));
            leaves = 0;
        }
        if (subject.leaf != none) {
            place_in_lsp.at(subject.leaf) = leaves++;
            out_ << fmt::format(
                "leaf\t{}\t{}\t{}\t{}\t{:d}\t{}\t{}\t{:d}\n", network.leaf(subject.leaf).address.text(),
                printable(network.name(subject.lsp, status.name)), code(status.non_php), code(status.oob),
                status.torn_down, code(status.label.source), status.label.value, status.label.null);
        }
    }
    for (const auto& [finding, seen] : groups_) {
        const Subject subject = finding.subject;
        out_ << fmt::format("finding\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", code(finding.rule), subject.lsp,
                            subject.leaf == none ? none : place_in_lsp.at(subject.leaf), seen.first_frame,
                            seen.frames, finding.evidence()[0], finding.evidence()[1],
                            finding_text(finding, network, seen.first_frame));
    }
    out_ << fmt::format("end\t{}\t{:d}\t{}\n", frames, has_packets, messages_);
    out_.flush();
}

Digest read_digest(std::istream& in) {
    Digest digest;
    // A last line with no newline was cut short.
    for (std::string line; std::getline(in, line) && !in.eof();) {
        if (line.ends_with('\r')) {
            line.pop_back();
        }
        if (!read_line(line, digest)) {
            break;
        }
    }
    return digest;
}

} // namespace rsvp_attr
